// The days and hours of a time zone, from `Intl` alone.
import { DAY_MS, MINUTE_MS, utcDay } from "./client.ts";

/** A type, so that it can stand as a query. */
export type Period = { from: string; to: string; tz: string };

export const INTERVALS = ["hour", "day", "week", "month"] as const;
export type Interval = (typeof INTERVALS)[number];

const zones = new Map<string, { format: Intl.DateTimeFormat; known: Map<number, string> }>();

/** Such as 2024-03-10T03:00:00-04:00. */
export function localTime(time: number, timeZone: string): string {
  const zone = zones.get(timeZone) ?? {
    format: new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }),
    known: new Map(),
  };
  zones.set(timeZone, zone);
  if (!zone.known.has(time)) {
    const offset = zone.format.format(time).split("GMT")[1] || "+00:00";
    const shifted = time - Date.parse(`1970-01-01T00:00:00${offset}`);
    zone.known.set(time, new Date(shifted).toISOString().slice(0, 19) + offset);
  }
  return zone.known.get(time);
}

export const addDays = (day: string, days: number): string => utcDay(Date.parse(day) + days * DAY_MS);

export function isWithin(time: number, { from, to, tz }: Period): boolean {
  const day = localTime(time, tz).slice(0, 10);
  return from <= day && day <= to;
}

export function previous({ from, to, tz }: Period): Period {
  const days = (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
  return { from: addDays(from, -days), to: addDays(to, -days), tz };
}

/** The same for all times of one point. */
export function bucketOf(time: number, tz: string, interval: Interval): string {
  const local = localTime(time, tz);
  const day = local.slice(0, 10);
  if (interval === "hour") return local.slice(0, 13) + local.slice(19);
  if (interval === "week") return addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
  return interval === "day" ? day : day.slice(0, 7);
}

/** Each bucket that the period touches, in order, and the first time that it has. */
export function bucketStarts(period: Period, interval: Interval): [bucket: string, start: string][] {
  const [starts, touched] = [new Map<string, string>(), new Set<string>()];
  const lookBack = { hour: 1, day: 1, week: 8, month: 32 }[interval] * DAY_MS;
  const end = Date.parse(period.to) + 2 * DAY_MS;
  for (let time = Date.parse(period.from) - lookBack; time < end; time += 15 * MINUTE_MS) {
    const bucket = bucketOf(time, period.tz, interval);
    if (!starts.has(bucket)) starts.set(bucket, localTime(time, period.tz));
    if (isWithin(time, period)) touched.add(bucket);
  }
  return [...starts].filter(([bucket]) => touched.has(bucket));
}
