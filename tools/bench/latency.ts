// How long a pageview takes at a steady rate, and the memory that this load needs.
import { setTimeout as sleep } from "node:timers/promises";
import { Remedy, say } from "../../launcher/shell.ts";
import { median, percentile, printFigure } from "./figures.ts";
import { describeMemory, peakMemory, readMemory, sampleDuring } from "./gauges.ts";
import { MEMORY_TARGET_MB } from "./memory.ts";
import type { Load, Rig } from "./rig.ts";
import { SteadyLoad } from "./steady.ts";
import { Ledger } from "./stored.ts";
import { pageviewsOfRealSessions } from "./visits.ts";

const PER_SECOND = 500;
const TARGET_MS = 10;
const WARM_UP_SECONDS = 3;

export async function latency(rig: Rig, load: Load): Promise<void> {
  const { requests } = await pageviewsOfRealSessions(rig, await rig.accounts.creator());
  const ledger = new Ledger(rig, "pageviews");
  const measure = async (seconds: number) => {
    const steady = new SteadyLoad(rig.url, requests, PER_SECOND);
    const ended = sleep(seconds * 1_000).then(() => steady.stop());
    const [{ ids, latencies, refused, unanswered }, memory] = await sampleDuring(ended, () => readMemory(rig));
    if (refused + unanswered > 0) throw new Remedy(`FAILED: ${refused} pageviews refused, ${unanswered} unanswered`);
    ledger.add(ids, 0);
    return { p50: median(latencies), p99: percentile(latencies, 0.99), memory: peakMemory(memory) };
  };

  await measure(Math.min(WARM_UP_SECONDS, load.seconds));
  const runs = [];
  for (let number = 1; number <= load.runs; number++) {
    const run = await measure(load.seconds);
    say(`run ${number} of ${load.runs}: median ${run.p50.toFixed(1)} ms, ${describeMemory(run.memory)}`);
    runs.push(run);
  }

  const [p50, p99] = [median(runs.map((run) => run.p50)), median(runs.map((run) => run.p99))];
  const figure = `median ${p50.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms`;
  printFigure(`Pageviews at ${PER_SECOND} a second`, figure, `median under ${TARGET_MS} ms`, p50 < TARGET_MS);
  const peak = peakMemory(runs.map((run) => run.memory));
  printFigure("Peak memory", describeMemory(peak), `under ${MEMORY_TARGET_MB} MB RSS`, peak.rss < MEMORY_TARGET_MB);
  console.log(await ledger.checkStoredOnce());
}
