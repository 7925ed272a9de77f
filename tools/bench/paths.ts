// Each hot path as a share of the yardstick, which runs just before and just after it: the machine's speed drifts.
import { Remedy, say } from "../../launcher/shell.ts";
import { median, printFigure, whole } from "./figures.ts";
import { megabytes, readSpool, type Spool, sampleDuring, thirds } from "./gauges.ts";
import { startHelloWorker } from "./hello.ts";
import { creatorWithTenLinks } from "./people.ts";
import type { Load, Rig } from "./rig.ts";
import { pageviewsOf, SCENARIOS, type Scenario } from "./scenarios.ts";
import { Ledger, untilSliced } from "./stored.ts";
import { openSessions, REAL_SESSIONS } from "./visits.ts";
import { type Run, runWrk, type WrkScript } from "./wrk.ts";

const WARM_UP_SECONDS = 2;
const YARDSTICK_SECONDS = 3;
const READ_SPOOL_EVERY_MS = 2_000;
/** A spool is drained about twice a second, so its age swings by this much. */
const AGE_SWING_SECONDS = 1;

interface Result {
  run: Run;
  rate: number;
  /** In per cent of the yardstick. */
  share: number;
  spool: Spool[];
}

type Path = Scenario & { nextScript(): WrkScript | Promise<WrkScript>; results: Result[] };

function checkReplies({ title, successes, others }: Pick<Scenario, "title" | "successes" | "others">, run: Run): void {
  const unexpected = run.replies - successes(run) - (others?.(run) ?? 0);
  if (unexpected === 0 && run.unanswered === 0 && successes(run) > 0) return;
  const replies = `${JSON.stringify(run.statuses)} with ${run.ids.length + run.sessionIds.length} ids`;
  throw new Remedy(`FAILED: ${title}: ${unexpected} unexpected replies among ${replies}; ${run.unanswered} unanswered`);
}

function printPaths(paths: Path[], yardsticks: number[]): void {
  const line = (name: string, cells: string[], rest = "") =>
    console.log(`${name.padEnd(24)}${cells.map((cell) => cell.padStart(10)).join("")}   ${rest}`.trimEnd());
  console.log();
  line("", ["a second", "p50 ms", "p99 ms", "share", "target", ""], "each run");
  const range = `${whole(Math.min(...yardsticks))} to ${whole(Math.max(...yardsticks))}`;
  line("The yardstick", [whole(median(yardsticks)), "", "", "", "", ""], range);
  for (const { title, target, results } of paths) {
    const middle = (figure: (result: Result) => number) => median(results.map(figure));
    const share = middle(({ share }) => share);
    const latencies = [middle(({ run }) => run.p50), middle(({ run }) => run.p99)].map((ms) => ms.toFixed(1));
    const verdict = [`${share.toFixed(1)}%`, `${target}%`, share >= target ? "met" : "MISSED"];
    const each = results.map(({ share }) => `${share.toFixed(1)}%`).join(" / ");
    line(title, [whole(middle(({ rate }) => rate)), ...latencies, ...verdict], each);
  }
  console.log();
}

function printSpool({ run, spool }: Result, index: number): void {
  const parts = thirds(spool);
  const depths = parts.map((part) => megabytes(median(part.map(({ bytes }) => bytes))).toFixed(2));
  const ages = parts.map((part) => median(part.map(({ ageSeconds }) => ageSeconds)));
  const [first = 0, , last = 0] = ages;
  const figure = `${depths.join(" / ")} MB, and ${ages.join(" / ")} s old`;
  const name = `The spool in each third of run ${index + 1}, ${whole(run.seconds)} s`;
  printFigure(name, figure, "not growing", last - first <= AGE_SWING_SECONDS);
}

export async function paths(rig: Rig, load: Load): Promise<void> {
  const creator = await creatorWithTenLinks(rig);
  const stage = { rig, load, creator, sessionIds: await openSessions(rig, creator, REAL_SESSIONS) };
  const [views, sessions] = [new Ledger(rig, "pageviews"), new Ledger(rig, "sessions")];
  sessions.add(stage.sessionIds, 0);
  const helloUrl = await startHelloWorker(rig.stack);
  const chosen = Object.entries(SCENARIOS)
    .filter(([name]) => load.paths.includes(name))
    .map(([, scenario]): Path => ({ ...scenario, nextScript: scenario.prepare(stage), results: [] }));

  const yardstick = async (): Promise<number> => {
    const seconds = Math.min(YARDSTICK_SECONDS, load.seconds);
    const run = await runWrk(helloUrl, pageviewsOf(stage), { ...load, seconds }, rig.stack.dataDir);
    checkReplies({ title: "The yardstick", successes: ({ statuses }) => statuses[200] ?? 0 }, run);
    return run.replies / run.seconds;
  };
  // The origin finishes its backlog before the yardstick's next turn, so as not to slow it.
  const measure = async (path: Path, seconds: number): Promise<Omit<Result, "share">> => {
    const script = await path.nextScript();
    const running = runWrk(rig.url, script, { ...load, seconds }, rig.stack.dataDir);
    const [run, spool] = path.isSustained
      ? await sampleDuring(running, () => readSpool(rig), READ_SPOOL_EVERY_MS)
      : [await running, []];
    checkReplies(path, run);
    views.add(run.ids, script.ids === "ignore" ? 0 : load.connections);
    sessions.add(run.sessionIds, script.ids === "follow" ? load.connections : 0);
    await Promise.all([views.untilStored(), sessions.untilStored()]);
    await untilSliced(rig);
    return { run, spool, rate: path.successes(run) / run.seconds };
  };

  say("warming up");
  await yardstick();
  for (const path of chosen) await measure(path, Math.min(WARM_UP_SECONDS, load.seconds));
  let before = await yardstick();
  const yardsticks = [before];
  for (let number = 1; number <= load.runs; number++) {
    for (const path of chosen) {
      const measured = await measure(path, path.isSustained ? load.sustainedSeconds : load.seconds);
      const after = await yardstick();
      const share = (100 * measured.rate) / ((before + after) / 2);
      say(`run ${number} of ${load.runs}: ${path.title}, ${whole(measured.rate)} a second, ${share.toFixed(1)}%`);
      path.results.push({ ...measured, share });
      yardsticks.push(after);
      before = after;
    }
  }

  printPaths(chosen, yardsticks);
  for (const { results } of chosen.filter((path) => path.isSustained)) results.forEach(printSpool);
  console.log(`The bio page has ${whole((await rig.api.get(`/${creator.username}`)).bytes.length)} bytes.`);
  for (const ledger of [views, sessions]) console.log(await ledger.checkStoredOnce());
}
