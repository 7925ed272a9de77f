import { platformName } from "../session.ts";
import { text } from "../texts/index.ts";
import { Button, CopyButton } from "../ui/buttons.tsx";
import { saveFile } from "../ui/download.ts";
import { Note } from "../ui/feedback.tsx";

export function BackupCodes({ codes, done, onDone }: { codes: string[]; done: string; onDone(): void }) {
  const list = codes.join("\n");
  const download = () =>
    saveFile(`${platformName()}-backup-codes.txt`, new Blob([`${list}\n`], { type: "text/plain" }));
  return (
    <>
      <Note>{text.twoFactor.keepCodes}</Note>
      <ul class="codes" aria-label={text.twoFactor.codes}>
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div class="row">
        <CopyButton value={list}>{text.common.copy}</CopyButton>
        <Button icon="download" onClick={download}>
          {text.common.download}
        </Button>
        <Button kind="primary" onClick={onDone}>
          {done}
        </Button>
      </div>
    </>
  );
}
