// What a running stack holds: bytes in its spools, and memory.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { output } from "../../launcher/shell.ts";
import { hasProcfs } from "../../launcher/stack/processes.ts";
import type { Service } from "../../launcher/stack/service.ts";
import type { Json } from "../client/api.ts";
import type { Rig } from "./rig.ts";

export interface Spool {
  /** Of all shards together. */
  bytes: number;
  /** Of the oldest event in any. */
  ageSeconds: number;
}

/** Megabytes of workerd and the origin. PSS divides a shared page among all the processes that map it; RSS does not. */
export interface Memory {
  rss: number;
  pss: number;
  edgeRss: number;
  originRss: number;
}

export async function readMetrics({ api, metricsToken }: Rig): Promise<Json> {
  const reply = await api.get("/metrics", { token: metricsToken, headers: { accept: "application/json" } });
  assert.equal(reply.status, 200, `/metrics answered ${reply.status} ${reply.text}`);
  return reply.body;
}

export async function readSpool(rig: Rig): Promise<Spool> {
  const shards: (Spool & { isUp: boolean })[] = (await readMetrics(rig)).shards;
  assert.ok(shards.length > 0 && shards.every(({ isUp }) => isUp), "a shard did not answer");
  return {
    bytes: shards.reduce((sum, { bytes }) => sum + bytes, 0),
    ageSeconds: Math.max(...shards.map(({ ageSeconds }) => ageSeconds)),
  };
}

export const megabytes = (bytes: number): number => bytes / 1e6;

/** Without /proc there is no PSS, and RSS stands for both. A part that is down holds nothing. */
function memoryOf({ pid }: Service): { rss: number; pss: number } {
  if (pid === undefined) return { rss: 0, pss: 0 };
  const rollup = hasProcfs ? readFileSync(`/proc/${pid}/smaps_rollup`, "utf8") : undefined;
  const read = (field: string) => {
    const kibibytes = rollup?.match(`\n${field}: +(\\d+)`)?.[1] ?? output("ps", ["-o", "rss=", "-p", `${pid}`]);
    return megabytes(Number(kibibytes) * 1024);
  };
  return { rss: read("Rss"), pss: read("Pss") };
}

export function readMemory(rig: Rig): Memory {
  const [edge, origin] = [memoryOf(rig.edge), memoryOf(rig.origin)];
  return { rss: edge.rss + origin.rss, pss: edge.pss + origin.pss, edgeRss: edge.rss, originRss: origin.rss };
}

export function peakMemory(samples: Memory[]): Memory {
  return samples.reduce((peak, sample) => (sample.rss > peak.rss ? sample : peak));
}

export function describeMemory({ rss, pss, edgeRss, originRss }: Memory): string {
  const parts = `workerd ${edgeRss.toFixed(0)}, origin ${originRss.toFixed(0)}`;
  return `${rss.toFixed(0)} MB RSS (${parts}), ${pss.toFixed(0)} MB PSS`;
}

/** Reads a gauge at intervals while `work` goes on, and at least once. */
export async function sampleDuring<Result, Sample>(
  work: Promise<Result>,
  read: () => Sample | Promise<Sample>,
  intervalMs = 1_000,
): Promise<[Result, Sample[]]> {
  const ended = work.then(() => true);
  const collect = async () => {
    const samples: Sample[] = [];
    for (let hasEnded = false; !hasEnded; ) {
      hasEnded = await Promise.race([ended, sleep(intervalMs, false)]);
      if (!hasEnded || samples.length === 0) samples.push(await read());
    }
    return samples;
  };
  return Promise.all([work, collect()]);
}

/** The first, the middle and the last third. Of fewer than three samples, some are in two. */
export function thirds<Sample>(samples: Sample[]): [Sample[], Sample[], Sample[]] {
  const length = Math.ceil(samples.length / 3);
  const middle = Math.floor((samples.length - length) / 2);
  return [samples.slice(0, length), samples.slice(middle, middle + length), samples.slice(-length)];
}
