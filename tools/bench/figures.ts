import type { Run } from "./wrk.ts";

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? 0;
}

export function printFigure(name: string, figure: string, target: string, isMet: boolean): void {
  console.log(`${name}: ${figure} (target: ${target}; ${isMet ? "met" : "MISSED"})`);
}

/** Socket errors, timeouts and statuses other than 200. */
export function failuresOf(run: Run): number {
  return run.unanswered + run.replies - (run.statuses[200] ?? 0);
}

export interface Row {
  name: string;
  runs: Run[];
  /** How many of a run's replies count. */
  successes(run: Run): number;
}

export function medianRate({ runs, successes }: Row): number {
  return median(runs.map((run) => successes(run) / run.seconds));
}

export function printTable(rows: Row[]): void {
  const line = (name: string, cells: string[], rest: string) =>
    console.log(`${name.padEnd(26)}${cells.map((cell) => cell.padStart(10)).join("")}   ${rest}`);
  console.log();
  line("", ["a second", "p50 ms", "p99 ms", "failures"], "each run");
  for (const row of rows) {
    const { name, runs, successes } = row;
    const latencies = (["p50", "p99"] as const).map((share) => median(runs.map((run) => run[share])).toFixed(1));
    const failures = runs.reduce((sum, run) => sum + failuresOf(run), 0);
    const rates = runs.map((run) => whole(successes(run) / run.seconds));
    line(name, [whole(medianRate(row)), ...latencies, whole(failures)], rates.join(" / "));
  }
  console.log();
}
