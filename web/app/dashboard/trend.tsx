import { useEffect, useRef, useState } from "preact/hooks";
import type { Interval, Point } from "../api/types.ts";
import { whole } from "../format.ts";
import { t } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { Loaded } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { drawTrend, SERIES } from "./plot.ts";
import { intervalFor } from "./range.ts";
import { CsvButton, type Scope } from "./report.tsx";

const POINT_FORMATS: Record<Interval, Intl.DateTimeFormatOptions> = {
  hour: { weekday: "short", hour: "numeric", minute: "numeric" },
  day: { weekday: "short", month: "short", day: "numeric" },
  week: { month: "short", day: "numeric" },
  month: { month: "long", year: "numeric" },
};

function Tooltip({ point, interval, side }: { point: Point; interval: Interval; side: "left" | "right" }) {
  const start = new Date(point.start).toLocaleString(undefined, POINT_FORMATS[interval]);
  return (
    <div class={`tooltip ${side}`}>
      <strong>{interval === "week" ? t("dashboard-week-of", { day: start }) : start}</strong>
      {SERIES.map((name) => (
        <p key={name} class={`series ${name}`}>
          {t(idOf("dashboard-figures", name))} <b>{whole(point[name])}</b>
        </p>
      ))}
    </div>
  );
}

function Chart({ points, interval }: { points: Point[]; interval: Interval }) {
  const box = useRef<HTMLDivElement>(null);
  const [hovered = -1, setHovered] = useState<number>();
  useEffect(() => (box.current ? drawTrend(box.current, points, interval, setHovered) : undefined), [points]);
  const point = points[hovered];
  const peak = Math.max(0, ...points.map(({ views }) => views));
  return (
    <div class="chart" role="img" aria-label={t("dashboard-chart", { interval, peak: whole(peak) })}>
      <div ref={box} class="plot" />
      {point && <Tooltip point={point} interval={interval} side={hovered < points.length / 2 ? "right" : "left"} />}
    </div>
  );
}

export function Trend({ scope }: { scope: Scope }) {
  const interval = intervalFor(scope.range);
  const trend = useLoad(async () => {
    const { points } = await scope.reports.trend({ ...scope.range, interval });
    // The hours of today that are yet to come would look like a fall to nothing.
    return { interval, points: points.filter(({ start }, index) => index === 0 || Date.parse(start) <= Date.now()) };
  }, [scope.version]);
  return (
    <div class="trend">
      <div class="row spread">
        <div class="row">
          {SERIES.map((name) => (
            <span key={name} class={`series ${name}`}>
              {t(idOf("dashboard-figures", name))}
            </span>
          ))}
        </div>
        <CsvButton scope={scope} name={t("dashboard-trend")} query={{ report: "trend", interval }} />
      </div>
      <Loaded from={trend}>{(value) => <Chart {...value} />}</Loaded>
    </div>
  );
}
