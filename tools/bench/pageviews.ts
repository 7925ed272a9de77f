// Acknowledged pageviews a second, beside a hello worker that is sent the very same requests.

import { Remedy, say } from "../../launcher/shell.ts";
import type { Creator } from "../client/accounts.ts";
import { expectOk } from "../client/expect.ts";
import { failuresOf, median, medianRate, printTable, type Row, whole } from "./figures.ts";
import { startHelloWorker } from "./hello.ts";
import type { Load, Rig } from "./rig.ts";
import { untilSliced, untilStored } from "./stored.ts";
import { pageviewsOfRealSessions } from "./visits.ts";
import { type Run, runWrk } from "./wrk.ts";

const WARM_UP_SECONDS = 2;

/** The only extras allowed are the requests that wrk had in flight when it stopped, or gave up on. */
async function checkStoredOnce(rig: Rig, creator: Creator, runs: Run[], load: Load): Promise<void> {
  const ids = runs.flatMap((run) => run.ids);
  const unanswered = runs.reduce((sum, run) => sum + load.connections + failuresOf(run), 0);
  const [{ stored }] = await rig.analyticsSql("SELECT count(*)::int AS stored FROM pageviews");
  const { api } = await rig.accounts.login(creator);
  const { views } = expectOk(await api.get(`creators/${creator.creatorId}/analytics/overview`));
  const counts = `${whole(ids.length)} acknowledged, ${whole(stored)} stored, ${whole(views)} in the overview`;
  const isWithinBounds = (count: number) => count >= ids.length && count <= ids.length + unanswered;
  if (ids.length === 0 || new Set(ids).size !== ids.length || ![stored, views].every(isWithinBounds)) {
    throw new Remedy(`FAILED: ${counts}; at most ${unanswered} were in flight when wrk stopped`);
  }
  console.log(`Every acknowledged view was stored once: ${counts} (warm-up included).`);
  console.log(`The ${stored - ids.length} extra were in flight when wrk stopped; at most ${unanswered} could be.`);
}

export async function pageviews(rig: Rig, load: Load): Promise<void> {
  const creator = await rig.accounts.creator();
  const script = await pageviewsOfRealSessions(rig, creator);
  const helloUrl = await startHelloWorker(rig.stack);
  const hello: Row = { name: "JavaScript hello worker", runs: [], successes: (run) => run.replies };
  const lintel: Row = { name: "Acknowledged pageviews", runs: [], successes: (run) => run.ids.length };

  // The origin finishes its backlog before the hello worker's next turn, so as not to slow it.
  const round = async (seconds: number) => {
    const helloRun = await runWrk(helloUrl, script, { ...load, seconds }, rig.stack.dataDir);
    const lintelRun = await runWrk(rig.url, script, { ...load, seconds }, rig.stack.dataDir);
    const lag = await untilStored(rig, "pageviews", lintelRun.ids);
    await untilSliced(rig);
    return { helloRun, lintelRun, lag };
  };
  say("warming up");
  const warmUp = await round(Math.min(WARM_UP_SECONDS, load.seconds));
  const lags: number[] = [];
  for (let number = 1; number <= load.runs; number++) {
    say(`run ${number} of ${load.runs}`);
    const { helloRun, lintelRun, lag } = await round(load.seconds);
    hello.runs.push(helloRun);
    lintel.runs.push(lintelRun);
    lags.push(lag);
  }

  printTable([hello, lintel]);
  console.log(`Pageviews reach ${((100 * medianRate(lintel)) / medianRate(hello)).toFixed(1)}% of the hello worker.`);
  console.log(`The last view of a run was seen in PostgreSQL ${median(lags).toFixed(1)} s after its end.`);
  await checkStoredOnce(rig, creator, [warmUp.lintelRun, ...lintel.runs], load);
}
