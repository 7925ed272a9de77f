import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { jobs as words } from "../../texts/admin-site.ts";
import { ActionButton } from "../../ui/buttons.tsx";
import { changed } from "../../ui/changes.ts";
import { Badge, Row } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";

async function retry(id: number) {
  await api.POST("/api/v1/admin/jobs/{id}/retry", { params: { path: { id: String(id) } } });
  changed(words.queued);
}

export function Jobs() {
  return (
    <ListScreen
      load={(query) => data(api.GET("/api/v1/admin/jobs", { params: { query } }))}
      icon="circle-check"
      empty={words.none}
    >
      {({ id, kind, attempts, lastError, runAt, deadAt }) => (
        <Row
          title={kind}
          badges={<Badge tone={deadAt ? "bad" : "warn"}>{deadAt ? words.dead : words.waiting}</Badge>}
          facts={[words.number(id), words.attempts(attempts), deadAt ? dateTime(deadAt) : words.next(dateTime(runAt))]}
          actions={
            <ActionButton label={words.retryOne(id)} action={() => retry(id)}>
              {words.retry}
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
