import { useState } from "preact/hooks";
import { count, whole } from "../../format.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { Button } from "../../ui/buttons.tsx";
import { Empty } from "../../ui/feedback.tsx";
import { Card } from "../../ui/layout.tsx";
import { Table } from "../parts/table.tsx";
import type { Metrics } from "../types.ts";

type Route = Metrics["routes"][number];

const SHOWN_AT_FIRST = 15;

export const sum = (numbers: number[]) => numbers.reduce((total, one) => total + one, 0);

/** Those whose status starts with these digits. */
export const replies = ({ statuses }: Route, digits = "") =>
  sum(Object.entries(statuses).map(([status, times]) => (status.startsWith(digits) ? times : 0)));

/** The bound of the bucket that holds the 95th percentile. */
function slowest({ buckets }: Route, bounds: number[]): string {
  const most = sum(buckets) * 0.95;
  const bound = bounds.find((_, index) => sum(buckets.slice(0, index + 1)) >= most);
  return bound === undefined
    ? t("admin-metrics-beyond", { ms: Math.max(...bounds) })
    : t("admin-metrics-within", { ms: bound });
}

function mean(route: Route): string {
  const time = route.totalMs / Math.max(1, replies(route));
  return t("admin-metrics-ms", { time: time < 10 ? time.toFixed(1) : whole(time) });
}

export function RouteMetrics({ metrics: { routes, bucketsMs } }: { metrics: Metrics }) {
  const [showsAll, setShowsAll] = useState(false);
  const busiest = [...routes].sort((one, other) => replies(other) - replies(one));
  const shown = showsAll ? busiest : busiest.slice(0, SHOWN_AT_FIRST);
  return (
    <Card title={t("admin-metrics-routes")} about={t("admin-metrics-routes-about")}>
      {routes.length === 0 ? (
        <Empty icon="activity">{t("admin-metrics-no-routes")}</Empty>
      ) : (
        <Table
          label={t("admin-metrics-routes")}
          columns={Object.values(
            labels("admin-metrics-route-columns", ["route", "requests", "4xx", "5xx", "mean", "p95"]),
          )}
          rows={shown.map((route) => [
            `${route.method} ${route.route}`,
            ...["", "4", "5"].map((digits) => count(replies(route, digits))),
            mean(route),
            slowest(route, bucketsMs),
          ])}
        />
      )}
      {shown.length < routes.length && (
        <div class="row">
          <Button onClick={() => setShowsAll(true)}>{t("admin-metrics-all-routes", { count: routes.length })}</Button>
        </div>
      )}
    </Card>
  );
}
