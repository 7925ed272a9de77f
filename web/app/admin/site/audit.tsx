import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { href } from "../../router.ts";
import { can } from "../../session.ts";
import { users } from "../../texts/admin-people.ts";
import { audit as words } from "../../texts/admin-site.ts";
import type { Chosen, Filter } from "../../ui/filters.tsx";
import { Card } from "../../ui/layout.tsx";
import { PagedList, type Paging } from "../../ui/paged-list.tsx";
import { Facts, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { AuditEvent } from "../types.ts";

const FILTERS: Filter[] = [
  { name: "event", label: words.event },
  { name: "from", label: words.from, type: "date" },
  { name: "to", label: words.to, type: "date" },
  { name: "actorId", label: words.actor, type: "link" },
  { name: "targetId", label: words.target, type: "link" },
];

/** The days are the browser's, and both count. */
const instant = (day: string | undefined, time: string) => (day && new Date(`${day}T${time}`).toJSON()) || undefined;

function fetchEvents(paging: Paging, { from, to }: Chosen) {
  const query = { ...paging, from: instant(from, "00:00"), to: instant(to, "23:59:59.999") };
  return data(api.GET("/api/v1/admin/audit", { params: { query } }));
}

function Target({ type, id }: { type: string; id: string | null }) {
  if (type !== "user" || !id || !can("users:read")) return <>{words.on(type)}</>;
  return <a href={href(`/admin/users/${id}`)}>{words.on(type)}</a>;
}

function EventRow({ of: { event, actor, targetType, targetId, requestId, details, createdAt } }: { of: AuditEvent }) {
  const known = Object.entries({ ...(details as object), [words.targetId]: targetId, [words.request]: requestId });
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
        actor && (
          <>
            {words.by} <UserLink user={actor} />
          </>
        ),
        targetType && <Target type={targetType} id={targetId} />,
      ]}
    >
      <details>
        <summary>{words.details}</summary>
        <Facts of={known.map(([name, value]) => [name, shown(value)])} />
        <p class="row">
          {actor && only({ actorId: actor.id }, words.sameActor)}
          {targetId && only({ targetId }, words.sameTarget)}
        </p>
      </details>
    </Row>
  );
}

/** A card for one user's screen. */
export function Trail({ userId }: { userId: string }) {
  return (
    <Card title={users.trail}>
      <PagedList
        load={({ page, size }, { side = "" }) => fetchEvents({ page, size, [side]: userId }, {})}
        filters={[{ name: "side", label: users.show, options: users.sides }]}
        icon="history"
        empty={words.none}
        embedded
      >
        {(event) => <EventRow of={event} />}
      </PagedList>
    </Card>
  );
}

export function Audit() {
  return (
    <ListScreen load={fetchEvents} filters={FILTERS} empty={words.none}>
      {(event) => <EventRow of={event} />}
    </ListScreen>
  );
}
