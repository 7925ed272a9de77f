import { api, data } from "../../api/client.ts";
import { count } from "../../format.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { ago, duration } from "../../texts/time.ts";
import { Empty, Loaded, Note } from "../../ui/feedback.tsx";
import { useLoad, usePolling } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { Badge } from "../parts/layout.tsx";
import { SectionScreen } from "../parts/section-screen.tsx";
import { Table } from "../parts/table.tsx";
import type { Metrics } from "../types.ts";
import { RouteMetrics, replies, sum } from "./route-metrics.tsx";

const POLL_MS = 10_000;
const ORIGIN_DOWN = [502, 504];
const UNITS = ["b", "kib", "mib", "gib"] as const;

type Props = { metrics: Metrics };
type Shard = Metrics["shards"][number];

function stateOf({ isUp, damagedSecondsAgo }: Shard) {
  if (isUp) return "up";
  return damagedSecondsAgo === 0 ? "damaged" : "down";
}

function bytes(size: number): string {
  const step = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, size)) / 10));
  return t(`admin-metrics-size-${UNITS[step] ?? "b"}`, { size: count(size / 1024 ** step) });
}

/** What is wrong at this moment. */
function Troubles({ metrics: { shards, storesDown } }: Props) {
  const down = shards.filter((one) => stateOf(one) === "down").length;
  const damaged = shards.filter((one) => stateOf(one) === "damaged");
  return (
    <>
      {down > 0 && <Note tone="bad">{t("admin-metrics-shards-down", { count: down })}</Note>}
      {damaged.map(({ shard }) => (
        <Note key={shard} tone="bad">
          {t("admin-metrics-shard-damaged", { shard })}
        </Note>
      ))}
      {storesDown.length > 0 && (
        <Note tone="bad">
          {t("admin-metrics-stores-down", { count: storesDown.length, names: storesDown.join(", ") })}
        </Note>
      )}
    </>
  );
}

function PastDamage({ of: { shard, isUp, lostBytes, damagedSecondsAgo } }: { of: Shard }) {
  if (!isUp || damagedSecondsAgo === null) return null;
  const when = ago(damagedSecondsAgo);
  if (lostBytes === 0) return <Note>{t("admin-metrics-damage-without-loss", { shard, when })}</Note>;
  return <Note tone="bad">{t("admin-metrics-damage-with-loss", { shard, when, size: bytes(lostBytes) })}</Note>;
}

function Overview({ metrics }: Props) {
  const { routes, beaconsAccepted, beaconsDropped, shards, origin } = metrics;
  const setAside = origin?.eventsSetAside;
  const figures = {
    [t("admin-metrics-requests")]: count(sum(routes.map((route) => replies(route)))),
    [t("admin-metrics-server-errors")]: count(sum(routes.map((route) => replies(route, "5")))),
    [t("admin-metrics-accepted")]: count(beaconsAccepted),
    [t("admin-metrics-dropped")]: count(sum(Object.values(beaconsDropped))),
    [t("admin-metrics-spooled")]: bytes(sum(shards.map((shard) => shard.bytes))),
    [t("admin-metrics-set-aside")]: typeof setAside === "number" ? count(setAside) : "–",
  };
  return (
    <Card title={t("admin-metrics-overview")} about={t("admin-metrics-about")}>
      <Troubles metrics={metrics} />
      <dl class="figures admin-figures">
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              <strong>{value}</strong>
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

function Spool({ metrics: { shards, spoolMaxBytes } }: Props) {
  const states = labels("admin-metrics-states", ["up", "down", "damaged"]);
  return (
    <Card title={t("admin-metrics-spool")} about={t("admin-metrics-spool-about", { max: bytes(spoolMaxBytes) })}>
      {shards.map((one) => (
        <PastDamage key={one.shard} of={one} />
      ))}
      <Table
        label={t("admin-metrics-spool")}
        columns={Object.values(labels("admin-metrics-spool-columns", ["shard", "state", "size", "oldest"]))}
        rows={shards.map((one) => [
          String(one.shard),
          <Badge tone={one.isUp ? "good" : "bad"}>{states[stateOf(one)]}</Badge>,
          one.isUp ? bytes(one.bytes) : "–",
          one.isUp ? duration(one.ageSeconds) : "–",
        ])}
      />
    </Card>
  );
}

function Drops({ metrics }: Props) {
  const drops = Object.entries(metrics.beaconsDropped).filter(([, times]) => times > 0);
  return (
    <Card title={t("admin-metrics-drops")}>
      {drops.length === 0 ? (
        <Empty icon="circle-check">{t("admin-metrics-no-drops")}</Empty>
      ) : (
        <Table
          label={t("admin-metrics-drops")}
          columns={Object.values(labels("admin-metrics-drop-columns", ["reason", "beacons"]))}
          rows={drops.map(([why, times]) => [why, count(times)])}
        />
      )}
    </Card>
  );
}

function Queues({ metrics: { origin } }: Props) {
  if (!origin) return null;
  return (
    <Card title={t("admin-metrics-jobs")}>
      {origin.jobs.length === 0 ? (
        <Empty icon="circle-check">{t("admin-metrics-no-jobs")}</Empty>
      ) : (
        <Table
          label={t("admin-metrics-jobs")}
          columns={Object.values(labels("admin-metrics-job-columns", ["kind", "due", "given-up", "longest-wait"]))}
          rows={origin.jobs.map((one) => [one.kind, count(one.due), count(one.dead), duration(one.oldestDueSeconds)])}
        />
      )}
    </Card>
  );
}

export function MetricsScreen() {
  const current = useLoad(() => data(api.GET("/api/v1/admin/metrics")));
  usePolling(current.reload, POLL_MS);
  return (
    <SectionScreen>
      <Loaded from={current}>
        {(metrics) => (
          <div class="stack">
            {[Overview, Spool, Queues, Drops, RouteMetrics].map((Part) => (
              <Part metrics={metrics} />
            ))}
          </div>
        )}
      </Loaded>
      {current.failure && ORIGIN_DOWN.includes(current.failure.status) && (
        <Note>{t("admin-metrics-edge-still-answers")}</Note>
      )}
    </SectionScreen>
  );
}
