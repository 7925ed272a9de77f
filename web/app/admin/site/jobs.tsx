import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { t } from "../../texts/catalogue.ts";
import { ActionButton } from "../../ui/buttons.tsx";
import { changed } from "../../ui/changes.ts";
import { Badge, Row } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";

async function retry(id: number) {
  await api.POST("/api/v1/admin/jobs/{id}/retry", { params: { path: { id: String(id) } } });
  changed(t("admin-jobs-queued"));
}

export function Jobs() {
  return (
    <ListScreen
      load={(query) => data(api.GET("/api/v1/admin/jobs", { params: { query } }))}
      icon="circle-check"
      empty={t("admin-jobs-none")}
    >
      {({ id, kind, attempts, lastError, runAt, deadAt }) => (
        <Row
          title={kind}
          badges={<Badge tone={deadAt ? "bad" : "warn"}>{t(deadAt ? "admin-jobs-dead" : "admin-jobs-waiting")}</Badge>}
          facts={[
            t("admin-jobs-number", { id }),
            t("admin-jobs-attempts", { count: attempts }),
            deadAt ? dateTime(deadAt) : t("admin-jobs-next", { time: dateTime(runAt) }),
          ]}
          actions={
            <ActionButton label={t("admin-jobs-retry-one", { id })} action={() => retry(id)}>
              {t("admin-jobs-retry")}
            </ActionButton>
          }
        >
          <p class="admin-quote">
            <code>{lastError}</code>
          </p>
        </Row>
      )}
    </ListScreen>
  );
}
