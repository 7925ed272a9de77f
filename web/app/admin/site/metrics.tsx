import { api, data } from "../../api/client.ts";
import { count } from "../../format.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { duration } from "../../texts/time.ts";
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

function bytes(size: number): string {
  const step = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, size)) / 10));
  return t(`admin-metrics-size-${UNITS[step] ?? "b"}`, { size: count(size / 1024 ** step) });
}

function Overview({ metrics: { routes, beaconsAccepted, beaconsDropped, shards, origin } }: Props) {
  const down = shards.filter(({ isUp }) => !isUp).length;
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
      {down > 0 && <Note tone="bad">{t("admin-metrics-shards-down", { count: down })}</Note>}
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
  return (
    <Card title={t("admin-metrics-spool")} about={t("admin-metrics-spool-about", { max: bytes(spoolMaxBytes) })}>
      <Table
        label={t("admin-metrics-spool")}
        columns={Object.values(labels("admin-metrics-spool-columns", ["shard", "state", "size", "oldest"]))}
        rows={shards.map((one) => [
          String(one.shard),
          <Badge tone={one.isUp ? "good" : "bad"}>{t(one.isUp ? "admin-metrics-up" : "admin-metrics-down")}</Badge>,
          bytes(one.bytes),
          duration(one.ageSeconds),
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
