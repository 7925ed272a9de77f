import type { Link } from "../api/types.ts";

export type Showing = "hidden" | "waiting" | "ended" | "live";

export function showing({ active, scheduledStart, scheduledEnd }: Link): Showing {
  if (!active) return "hidden";
  if (scheduledStart && Date.parse(scheduledStart) > Date.now()) return "waiting";
  if (scheduledEnd && Date.parse(scheduledEnd) <= Date.now()) return "ended";
  return "live";
}
