import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { dateTime } from "../format.ts";
import { query } from "../router.ts";
import { identity } from "../session.ts";
import { inBrowser } from "../storage.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Note, Problem } from "../ui/feedback.tsx";
import { useLoad, usePolling } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";

const POLL_MS = 2000;

const storageName = () => `export.${identity.value?.id}`;

async function fetchStatus(id: string | null) {
  return id ? data(api.GET("/api/v1/gdpr/export/{id}/status", { params: { path: { id } } })) : undefined;
}

async function download(id: string) {
  const { downloadUrl } = await data(api.GET("/api/v1/gdpr/export/{id}/download", { params: { path: { id } } }));
  location.assign(downloadUrl);
}

export function Export() {
  // No route lists exports: the id comes from the mailed link, or from the request that this browser made.
  const [id, setId] = useState(query.value.get("export") ?? inBrowser.get(storageName()));
  const { value: latest, failure, reload } = useLoad(() => fetchStatus(id), [id]);
  const isWorking = latest?.status === "PENDING" || latest?.status === "PROCESSING";
  const isReady = latest?.status === "COMPLETED";
  usePolling(reload, POLL_MS, isWorking);

  async function request() {
    const started = await data(api.POST("/api/v1/gdpr/export"));
    inBrowser.set(storageName(), started.id);
    setId(started.id);
  }

  return (
    <Card title={t("account-export-title")} about={t("account-export-about")}>
      <Problem failure={failure} retry={reload} />
      {isWorking && <Note>{t("account-export-working")}</Note>}
      {isReady && <Note tone="good">{t("account-export-ready", { time: dateTime(latest.createdAt) })}</Note>}
      {latest && !isWorking && !isReady && <Note tone="bad">{t("account-export-failed")}</Note>}
      {!isWorking && (
        <div class="row">
          {isReady && (
            <ActionButton key={latest.id} kind="primary" icon="download" action={() => download(latest.id)}>
              {t("account-export-download")}
            </ActionButton>
          )}
          <ActionButton action={request}>{t(latest ? "account-export-again" : "account-export-request")}</ActionButton>
        </div>
      )}
    </Card>
  );
}
