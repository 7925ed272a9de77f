import { platformName } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Button, CopyButton } from "../ui/buttons.tsx";
import { saveFile } from "../ui/download.ts";
import { Note } from "../ui/feedback.tsx";

export function BackupCodes({ codes, done, onDone }: { codes: string[]; done: string; onDone(): void }) {
  const list = codes.join("\n");
  const download = () =>
    saveFile(`${platformName()}-backup-codes.txt`, new Blob([`${list}\n`], { type: "text/plain" }));
  return (
    <>
      <Note>{t("account-two-factor-keep-codes")}</Note>
      <ul class="codes" aria-label={t("account-two-factor-codes")}>
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div class="row">
        <CopyButton value={list}>{t("common-copy")}</CopyButton>
        <Button icon="download" onClick={download}>
          {t("common-download")}
        </Button>
        <Button kind="primary" onClick={onDone}>
          {done}
        </Button>
      </div>
    </>
  );
}
