import { api, data } from "../../api/client.ts";
import { count, duration } from "../../format.ts";
import { metrics as words } from "../../texts/admin-site.ts";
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
const UNITS = ["B", "KiB", "MiB", "GiB"];

type Props = { metrics: Metrics };

function bytes(size: number): string {
  const step = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, size)) / 10));
  return `${count(size / 1024 ** step)} ${UNITS[step]}`;
}

function Overview({ metrics: { routes, beaconsAccepted, beaconsDropped, shards, origin } }: Props) {
  const down = shards.filter(({ isUp }) => !isUp).length;
  const setAside = origin?.eventsSetAside;
  const figures = {
    [words.requests]: count(sum(routes.map((route) => replies(route)))),
    [words.serverErrors]: count(sum(routes.map((route) => replies(route, "5")))),
    [words.accepted]: count(beaconsAccepted),
    [words.dropped]: count(sum(Object.values(beaconsDropped))),
    [words.spooled]: bytes(sum(shards.map((shard) => shard.bytes))),
    [words.setAside]: typeof setAside === "number" ? count(setAside) : "–",
  };
  return (
    <Card title={words.overview} about={words.about}>
      {down > 0 && <Note tone="bad">{words.shardsDown(down)}</Note>}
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
    <Card title={words.spool} about={words.spoolAbout(bytes(spoolMaxBytes))}>
      <Table
        label={words.spool}
        columns={words.spoolColumns}
        rows={shards.map((one) => [
          String(one.shard),
          <Badge tone={one.isUp ? "good" : "bad"}>{one.isUp ? words.up : words.down}</Badge>,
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
    <Card title={words.drops}>
      {drops.length === 0 ? (
        <Empty icon="circle-check">{words.noDrops}</Empty>
      ) : (
        <Table
          label={words.drops}
          columns={words.dropColumns}
          rows={drops.map(([why, times]) => [why, count(times)])}
        />
      )}
    </Card>
  );
}

function Queues({ metrics: { origin } }: Props) {
  if (!origin) return null;
  return (
    <Card title={words.jobs}>
      {origin.jobs.length === 0 ? (
        <Empty icon="circle-check">{words.noJobs}</Empty>
      ) : (
        <Table
          label={words.jobs}
          columns={words.jobColumns}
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
      {current.failure && ORIGIN_DOWN.includes(current.failure.status) && <Note>{words.edgeStillAnswers}</Note>}
    </SectionScreen>
  );
}
