import assert from "node:assert/strict";
import { type ClientRequest, request } from "node:http";
import { describeMemory, peakMemory, readMemory, sampleDuring } from "../../tools/bench/gauges.ts";
import { times } from "../support/beacons.ts";
import { BROWSER_UA, freshAddress } from "../support/index.ts";
import { drill, sized } from "./drill.ts";

/** Of each kind of body, at each route. */
const CLIENTS = sized(5, 100);
/** The edge reads the first itself, and forwards the second. */
const PATHS = ["/api/v1/analytics/pageview", "/api/v1/auth/login"];
const MOST_GROWTH_MB = 150;
const GIVE_UP_MS = 30_000;
const CHUNK = Buffer.alloc(16_384, " ");
/** A client that is still writing may be cut off before it has read the reply. */
const CUT_OFF: unknown[] = ["EPIPE", "ECONNRESET"];
const DEEP = `${'{"a":'.repeat(2_000)}1${"}".repeat(2_000)}`;

interface Kind {
  status: number;
  /** Without it, the body comes in chunks. */
  length?: number;
  write(outgoing: ClientRequest): void;
}

function drip(outgoing: ClientRequest): void {
  const timer = setInterval(() => outgoing.write(" "), 500);
  outgoing.on("close", () => clearInterval(timer)).write("{");
}

function pour(outgoing: ClientRequest): void {
  outgoing.write(CHUNK, (error) => error || setImmediate(pour, outgoing));
}

const KINDS: Record<string, Kind> = {
  slow: { status: 408, length: 10_000, write: drip },
  "slow, in chunks": { status: 408, write: drip },
  endless: { status: 413, write: pour },
  "a terabyte long": { status: 413, length: 1e12, write: drip },
  "2,000 levels deep": { status: 400, length: DEEP.length, write: (outgoing) => outgoing.end(DEEP) },
};

/** Returns the status, or the code of the error. */
function send(url: string, { length, write }: Kind): Promise<unknown> {
  const headers = {
    ...{ "user-agent": BROWSER_UA, "cf-connecting-ip": freshAddress(), "content-type": "application/json" },
    ...(length && { "content-length": length }),
  };
  const outgoing = request(url, { method: "POST", headers, agent: false, signal: AbortSignal.timeout(GIVE_UP_MS) });
  return new Promise((resolve) => {
    outgoing.on("response", ({ statusCode }) => resolve(statusCode));
    outgoing.on("error", ({ code }: NodeJS.ErrnoException) => resolve(code));
    write(outgoing);
  }).finally(() => outgoing.destroy());
}

drill("slow, endless and over-deep bodies are refused, in bounded memory", {}, async ({ rig, report }) => {
  const before = readMemory(rig);
  const refusals = Object.entries(KINDS).map(async ([name, kind]) => {
    const since = Date.now();
    const outcomes = await times(CLIENTS * PATHS.length, (index) => send(rig.url + PATHS[index % PATHS.length], kind));
    const answers = outcomes.filter((outcome) => !(kind.write === pour && CUT_OFF.includes(outcome)));
    assert.deepEqual(
      answers.filter((status) => status !== kind.status),
      [],
      name,
    );
    const figures = `${answers.length} got ${kind.status} and ${outcomes.length - answers.length} were cut off`;
    report(`Bodies that are ${name}: ${figures}, within ${Date.now() - since} ms.`);
  });
  const [, samples] = await sampleDuring(Promise.all(refusals), () => readMemory(rig), 100);
  const peak = peakMemory(samples);
  report(`Memory was ${describeMemory(before)} before, and at most ${describeMemory(peak)}.`);
  assert.ok(peak.rss - before.rss < MOST_GROWTH_MB, `memory grew from ${before.rss} to ${peak.rss} MB`);
});
