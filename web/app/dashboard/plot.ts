import uPlot from "uplot";
import type { Interval, Point } from "../api/types.ts";
import { compact } from "../format.ts";

export const SERIES = ["views", "clicks", "visitors"] as const;

const TICK_FORMATS: Record<Interval, Intl.DateTimeFormatOptions> = {
  hour: { hour: "numeric" },
  day: { month: "short", day: "numeric" },
  week: { month: "short", day: "numeric" },
  month: { month: "short", year: "numeric" },
};

/** Steps that keep ticks on whole numbers: there is no half a view, and no bucket between two buckets. */
const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();

/** Draws the series into `box` and keeps them fitted to it. Returns the means to undo that. */
export function drawTrend(box: HTMLElement, points: Point[], interval: Interval, onHover: (index?: number) => void) {
  // Read at every redraw, so that the chart follows a change between light and dark.
  const colour = (name: string) => () => getComputedStyle(box).getPropertyValue(`--${name}`).trim();
  const tick = new Intl.DateTimeFormat(undefined, TICK_FORMATS[interval]);
  const tickAt = (index: number) => (points[index] ? tick.format(new Date(points[index].start)) : "");
  const axis = {
    stroke: colour("soft"),
    font: "12px system-ui, sans-serif",
    ticks: { show: false },
    incrs: WHOLE_STEPS,
  };
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });

  const options: uPlot.Options = {
    ...size(),
    padding: [12, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: { x: { time: false }, y: { range: (_plot, _min, max) => [0, Math.max(4, max * 1.08)] } },
    axes: [
      { ...axis, size: 32, space: 70, grid: { show: false }, values: (_plot, indexes) => indexes.map(tickAt) },
      {
        ...axis,
        size: 44,
        space: 28,
        grid: { stroke: colour("line"), width: 1 },
        values: (_plot, values) => values.map((value) => compact(value)),
      },
    ],
    series: [
      {},
      ...SERIES.map((name) => ({
        stroke: colour(name),
        fill: name === "views" ? colour("views-area") : undefined,
        dash: name === "visitors" ? [5, 4] : undefined,
        width: 2,
        points: { show: points.length === 1 },
      })),
    ],
    hooks: { setCursor: [({ cursor }) => onHover(cursor.idx ?? undefined)] },
  };
  const columns = SERIES.map((name) => points.map((point) => point[name]));
  const plot = new uPlot(options, [points.map((_, index) => index), ...columns], box);

  const resizing = new ResizeObserver(() => plot.setSize(size()));
  resizing.observe(box);
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  scheme.onchange = () => plot.redraw();
  return () => {
    scheme.onchange = null;
    resizing.disconnect();
    plot.destroy();
  };
}
