import { useRef, useState } from "preact/hooks";
import { api } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import type { Workspace } from "../team/workspace.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { saveFile } from "../ui/download.ts";
import { Problem } from "../ui/feedback.tsx";
import { useAction } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { ImportPreview } from "./import-preview.tsx";
import { settleOrder } from "./store.ts";

const MAX_BYTES = 256 * 1024;

/** A copy, so that what is imported is what was previewed, even if the file is saved again meanwhile. */
async function copyOf(file: File): Promise<File> {
  if (file.size > MAX_BYTES) throw new Failure("app.csv_too_large");
  return new File([await file.arrayBuffer()], file.name);
}

export function Transfer({ workspace: { creatorId, username } }: { workspace: Workspace }) {
  const [picked, setPicked] = useState<{ file: File; round: number }>();
  const reading = useAction();
  const picker = useRef<HTMLInputElement>(null);
  const buttons = useRef<HTMLDivElement>(null);

  async function download() {
    await settleOrder();
    const params = { path: { creatorId } };
    const { data } = await api.GET("/api/v1/creators/{creatorId}/links/export", { params, parseAs: "blob" });
    if (data) saveFile(`${username}-links.csv`, data);
  }

  async function pick(input: HTMLInputElement) {
    const [file] = input.files ?? [];
    const round = (picked?.round ?? 0) + 1;
    setPicked(undefined);
    if (file) await reading.run(async () => setPicked({ file: await copyOf(file), round }));
    input.value = "";
  }

  function close() {
    setPicked(undefined);
    buttons.current?.querySelector("button")?.focus();
  }

  return (
    <Card title={t("transfer-title")} about={t("transfer-about")}>
      <div class="row" ref={buttons}>
        <input
          ref={picker}
          type="file"
          accept=".csv,.tsv,.txt,text/csv"
          hidden
          onChange={(event) => pick(event.currentTarget)}
        />
        <Button icon="upload" busy={reading.busy} onClick={() => picker.current?.click()}>
          {t(picked ? "transfer-another" : "transfer-import")}
        </Button>
        <ActionButton icon="download" action={download}>
          {t("transfer-export")}
        </ActionButton>
      </div>
      <Problem failure={reading.failure} />
      {picked && <ImportPreview key={picked.round} creatorId={creatorId} file={picked.file} onClose={close} />}
    </Card>
  );
}
