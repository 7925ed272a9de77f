// Runs black-box test files. `node --test` would sort them by name, and end on a long one with a core idle.
import { existsSync, globSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import { pipeline } from "node:stream/promises";
import { run } from "node:test";
import { spec } from "node:test/reporters";
import { Remedy, say } from "../../launcher/shell.ts";
import { root } from "../paths.ts";

const USAGE = `scripts/test [FILE | FOLDER]... [--test-name-pattern=PATTERN] [--test-concurrency=FILES]
       scripts/test origin/CRATE_FOLDER [FILTER]`;

/** A file waits about half of its time. More than six would use up the server's connections. */
const CONCURRENT_FILES = Math.min(2 * availableParallelism(), 6);
/** Node applies this to each file as a whole. */
const FILE_TIMEOUT_MS = 15 * 60_000;
const LONG = /^tests\/(stack|shipping|openapi|app|tracker|privacy)\//;
const SLOWEST_SHOWN = 8;

export function testFiles(path: string): string[] {
  if (!existsSync(path)) throw new Remedy(`${path} does not exist. usage: ${USAGE}`);
  if (!statSync(path).isDirectory()) return [path];
  const names = globSync("**/*.test.ts", { cwd: path }).sort();
  if (names.length === 0) throw new Remedy(`${path} holds no *.test.ts file.`);
  return names.map((name) => join(path, name));
}

/** Long and short ones take turns, so that the long ones are over early and few browsers run at once. */
function inOrder(files: string[]): string[] {
  const { long = [], short = [] } = Object.groupBy(files, (file) =>
    LONG.test(relative(root, file)) ? "long" : "short",
  );
  return [...long.flatMap((file, place) => [file, short[place] ?? []].flat()), ...short.slice(long.length)];
}

/** Options other than the concurrency go to each file's Node. */
export async function runFiles(files: string[], options: string[]): Promise<void> {
  const concurrency = Number(options.findLast((option) => option.startsWith("--test-concurrency="))?.split("=")[1]);
  const interrupt = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"] as const) process.on(name, () => interrupt.abort());
  process.chdir(root);
  const events = run({
    files: inOrder(files),
    concurrency: concurrency || CONCURRENT_FILES,
    timeout: FILE_TIMEOUT_MS,
    execArgv: options,
    signal: interrupt.signal,
  });

  const times: { file: string; seconds: number }[] = [];
  process.exitCode = 1;
  events.on("test:summary", ({ file, success, duration_ms }) => {
    if (file) times.push({ file: relative(root, file), seconds: Math.round(duration_ms / 1000) });
    else if (success) process.exitCode = 0;
  });
  await pipeline(events, new spec(), process.stdout, { end: false });
  const slowest = times.sort((one, other) => other.seconds - one.seconds).slice(0, SLOWEST_SHOWN);
  if (files.length > SLOWEST_SHOWN)
    say(`slowest: ${slowest.map(({ file, seconds }) => `${file} ${seconds} s`).join(", ")}`);
}
