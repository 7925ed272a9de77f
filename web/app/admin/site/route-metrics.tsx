import { useState } from "preact/hooks";
import { count } from "../../format.ts";
import { metrics as words } from "../../texts/admin-site.ts";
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
  return bound === undefined ? words.beyond(Math.max(...bounds)) : words.within(bound);
}

export function RouteMetrics({ metrics: { routes, bucketsMs } }: { metrics: Metrics }) {
  const [showsAll, setShowsAll] = useState(false);
  const busiest = [...routes].sort((one, other) => replies(other) - replies(one));
  const shown = showsAll ? busiest : busiest.slice(0, SHOWN_AT_FIRST);
  return (
    <Card title={words.routes} about={words.routesAbout}>
      {routes.length === 0 ? (
        <Empty icon="activity">{words.noRoutes}</Empty>
      ) : (
        <Table
          label={words.routes}
          columns={words.routeColumns}
          rows={shown.map((route) => [
            `${route.method} ${route.route}`,
            ...["", "4", "5"].map((digits) => count(replies(route, digits))),
            words.ms(route.totalMs / Math.max(1, replies(route))),
            slowest(route, bucketsMs),
          ])}
        />
      )}
      {shown.length < routes.length && (
        <div class="row">
          <Button onClick={() => setShowsAll(true)}>{words.allRoutes(routes.length)}</Button>
        </div>
      )}
    </Card>
  );
}
