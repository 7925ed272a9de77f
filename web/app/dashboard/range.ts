import type { Interval } from "../api/types.ts";
import { localInput, timeZone } from "../format.ts";

const DAY_MS = 86_400_000;

/** How many days ago each preset starts and ends. */
export const PRESETS = {
  today: [0, 0],
  yesterday: [1, 1],
  "7d": [6, 0],
  "30d": [29, 0],
  "90d": [89, 0],
  "12m": [364, 0],
} as const;

export type Period = keyof typeof PRESETS | "custom";

/** Calendar days in the browser's time zone. Both ends count. */
export interface Range {
  from: string;
  to: string;
  tz: string;
}

function daysAgo(days: number): string {
  const day = new Date();
  day.setDate(day.getDate() - days);
  return localInput(day).slice(0, 10);
}

const isDay = (value: string | null): value is string =>
  !!value && /^\d{4}-\d\d-\d\d$/.test(value) && !Number.isNaN(Date.parse(value));

/** The range lives in the address, so that Back, a reload and a bookmark keep it. */
export function rangeOf(params: URLSearchParams): { period: Period; range: Range } {
  const [from, to] = [params.get("from"), params.get("to")];
  if (isDay(from) && isDay(to) && from <= to) return { period: "custom", range: { from, to, tz: timeZone } };
  const asked = params.get("period") ?? "";
  const period = Object.hasOwn(PRESETS, asked) ? (asked as keyof typeof PRESETS) : "30d";
  const [start, end] = PRESETS[period];
  return { period, range: { from: daysAgo(start), to: daysAgo(end), tz: timeZone } };
}

export const daysIn = ({ from, to }: Range) => (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;

export function intervalFor(range: Range): Interval {
  const days = daysIn(range);
  if (days <= 2) return "hour";
  if (days <= 92) return "day";
  return days <= 300 ? "week" : "month";
}
