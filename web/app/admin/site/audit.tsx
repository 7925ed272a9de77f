import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { href } from "../../router.ts";
import { can } from "../../session.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { rich } from "../../texts/rich.tsx";
import type { Chosen, Filter } from "../../ui/filters.tsx";
import { Card } from "../../ui/layout.tsx";
import { PagedList, type Paging } from "../../ui/paged-list.tsx";
import { Facts, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { AuditEvent } from "../types.ts";

const filters = (): Filter[] => [
  { name: "event", label: t("admin-audit-event") },
  { name: "from", label: t("admin-audit-from"), type: "date" },
  { name: "to", label: t("admin-audit-to"), type: "date" },
  { name: "actorId", label: t("admin-audit-actor"), type: "link" },
  { name: "targetId", label: t("admin-audit-target"), type: "link" },
];

/** The days are the browser's, and both count. */
const instant = (day: string | undefined, time: string) => (day && new Date(`${day}T${time}`).toJSON()) || undefined;

function fetchEvents(paging: Paging, { from, to }: Chosen) {
  const query = { ...paging, from: instant(from, "00:00"), to: instant(to, "23:59:59.999") };
  return data(api.GET("/api/v1/admin/audit", { params: { query } }));
}

function Target({ type, id }: { type: string; id: string | null }) {
  const label = t("admin-audit-on", { type: type.replaceAll("_", " ") });
  if (type !== "user" || !id || !can("users:read")) return <>{label}</>;
  return <a href={href(`/admin/users/${id}`)}>{label}</a>;
}

function EventRow({ of: { event, actor, targetType, targetId, requestId, details, createdAt } }: { of: AuditEvent }) {
  const known = Object.entries({
    ...(details as object),
    [t("admin-audit-target-id")]: targetId,
    [t("admin-audit-request")]: requestId,
  });
  const shown = (value: unknown) =>
    value !== null && <code>{typeof value === "string" ? value : JSON.stringify(value)}</code>;
  const only = (filter: Chosen, label: string) => (
    <a href={href(`/admin/audit?${new URLSearchParams(filter)}`)}>{label}</a>
  );
  return (
    <Row
      title={event}
      facts={[
        dateTime(createdAt),
        actor && rich("admin-audit-by", { user: <UserLink user={actor} /> }),
        targetType && <Target type={targetType} id={targetId} />,
      ]}
    >
      <details>
        <summary>{t("admin-audit-details")}</summary>
        <Facts of={known.map(([name, value]) => [name, shown(value)])} />
        <p class="row">
          {actor && only({ actorId: actor.id }, t("admin-audit-same-actor"))}
          {targetId && only({ targetId }, t("admin-audit-same-target"))}
        </p>
      </details>
    </Row>
  );
}

/** A card for one user's screen. */
export function Trail({ userId }: { userId: string }) {
  return (
    <Card title={t("admin-users-trail")}>
      <PagedList
        load={({ page, size }, { side = "" }) => fetchEvents({ page, size, [side]: userId }, {})}
        filters={[
          { name: "side", label: t("admin-users-show"), options: labels("admin-users-sides", ["targetId", "actorId"]) },
        ]}
        icon="history"
        empty={t("admin-audit-none")}
        embedded
      >
        {(event) => <EventRow of={event} />}
      </PagedList>
    </Card>
  );
}

export function Audit() {
  return (
    <ListScreen load={fetchEvents} filters={filters()} empty={t("admin-audit-none")}>
      {(event) => <EventRow of={event} />}
    </ListScreen>
  );
}
