// What every drill shares: a stack of its own, steady pageviews, and the check that none of them was lost.
import assert from "node:assert/strict";
import { test } from "node:test";
import { waitFor } from "../../launcher/wait.ts";
import { readSpool } from "../../tools/bench/gauges.ts";
import { type Rig, type RigOptions, startRig } from "../../tools/bench/rig.ts";
import { SteadyLoad } from "../../tools/bench/steady.ts";
import { Ledger, untilStored } from "../../tools/bench/stored.ts";
import { openSessions, pageview } from "../../tools/bench/visits.ts";
import type { WrkRequest } from "../../tools/bench/wrk.ts";
import type { Creator } from "../../tools/client/accounts.ts";
import { loadPage } from "../../tools/client/page.ts";
import { SCRATCH_POSTGRES } from "../../tools/scratch.ts";
import { drained } from "../support/beacons.ts";
import { dropDatabases, freshSharedDatabase } from "../support/databases.ts";
import { Logs } from "../support/logs.ts";
import { overview } from "../support/reports.ts";
import { Tap } from "../support/tap.ts";

export const isFull = process.env.LINTEL_DRILL === "full";
export const sized = <T>(short: T, full: T): T => (isFull ? full : short);
export const PROFILE = sized("debug", "release");
export const PER_SECOND = sized(100, 500);

export const secondsSince = (start: number): string => `${((Date.now() - start) / 1_000).toFixed(1)} s`;

export interface Options extends Pick<RigOptions, "edgeVars"> {
  ownPostgres?: boolean;
  /** The edge then reaches the origin through `tap`. */
  isTapped?: boolean;
  /** Otherwise every pageview must be acknowledged. */
  mayRefuse?: boolean;
}

export interface Drill {
  rig: Rig;
  tap: Tap;
  creator: Creator;
  pageviews: WrkRequest[];
  load: SteadyLoad;
  /** For pageviews that the drill sends besides the load's. */
  ledger: Ledger;
  /** Waits until this many seconds' worth of pageviews have been acknowledged. */
  traffic(seconds: number): Promise<unknown>;
  /** Waits until all that has been acknowledged so far is stored, and says how long that took. */
  catchUp(): Promise<string>;
  report(line: string): void;
}

/** Goes on through an outage of whatever is behind the edge, and reports what has piled up. */
export async function serveThroughOutage({ rig, creator, traffic, report }: Drill, seconds: number): Promise<void> {
  const since = Date.now();
  await traffic(seconds);
  await loadPage(rig.api, creator.username);
  const { bytes } = await readSpool(rig);
  assert.ok(bytes > 0, "nothing waits in the spool");
  report(`Out for ${secondsSince(since)}: the page was served, and ${Math.round(bytes / 1_000)} KB were spooled.`);
}

async function startDrillRig({ ownPostgres, isTapped, edgeVars }: Options, tap: Tap, logs: Logs) {
  const databaseUrl = ownPostgres ? undefined : freshSharedDatabase();
  const rig = await startRig({
    databaseUrl,
    profile: PROFILE,
    log: logs.add,
    postgresSettings: sized(SCRATCH_POSTGRES, undefined),
    edgeVars: { ...edgeVars, ...(isTapped && { LINTEL_ORIGIN_URL: tap.url }) },
    beforeEdge({ originUrl }) {
      tap.target = originUrl;
    },
  });
  const stop = async () => {
    await rig.stop();
    if (databaseUrl) await dropDatabases(databaseUrl);
  };
  return { rig, stop };
}

export function drill(name: string, options: Options, body: (drill: Drill) => Promise<void>): void {
  test(name, async (t) => {
    const [tap, logs] = [await Tap.start(), new Logs()];
    const { rig, stop } = await startDrillRig(options, tap, logs);
    t.after(stop);
    const creator = await rig.accounts.creator();
    const sessionIds = await openSessions(rig, creator, sized(20, 2_000));
    const pageviews = sessionIds.map((id) => pageview(rig, creator, id));
    const [load, ledger] = [new SteadyLoad(rig.url, pageviews, PER_SECOND), new Ledger(rig, "pageviews")];
    const { tally } = load;
    const report = (line: string) => t.diagnostic(line);
    const traffic = (seconds: number) => {
      const count = tally.ids.length + seconds * PER_SECOND;
      const patience = { timeoutMs: (seconds + 45) * 1_000 };
      return waitFor("pageviews to be acknowledged", () => tally.ids.length >= count, patience);
    };
    const catchUp = async () => `${(await untilStored(rig, "pageviews", [...tally.ids])).toFixed(1)} s`;

    try {
      await traffic(sized(0.3, 3));
      await body({ rig, tap, creator, pageviews, load, ledger, traffic, catchUp, report });
    } finally {
      await load.stop();
    }

    if (options.mayRefuse) report(`${tally.refused} pageviews were refused.`);
    else assert.deepEqual([tally.refused, tally.unanswered], [0, 0], "pageviews were refused or left unanswered");
    ledger.add(tally.ids, tally.unanswered);
    await ledger.untilStored();
    await drained(rig);
    report(await ledger.checkStoredOnce());
    const { api } = await rig.accounts.login(creator);
    assert.equal((await overview({ ...creator, api })).views, await ledger.countStored());
    assert.doesNotMatch(logs.text(), /panicked|RuntimeError/);
  });
}
