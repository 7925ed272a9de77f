import { availableParallelism, cpus } from "node:os";
import { readArguments } from "../arguments.ts";
import { buildAll } from "../build/all.ts";
import { requirePrograms } from "../programs.ts";
import { main, Remedy, say } from "../shell.ts";
import { pageviews } from "./pageviews.ts";
import { reports } from "./reports.ts";
import { type Benchmark, withRig } from "./rig.ts";

const BENCHMARKS: Record<string, Benchmark> = { pageviews, reports };

const USAGE = `scripts/bench [${Object.keys(BENCHMARKS).join(" | ")}] [--seconds 10] [--runs 3] [--connections 64] [--views 10000000] [--profile release | debug]`;

function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Remedy(`usage: ${USAGE}`);
}

await main(async () => {
  const options = {
    seconds: { type: "string", default: "10" },
    runs: { type: "string", default: "3" },
    connections: { type: "string", default: "64" },
    views: { type: "string", default: "10000000" },
    profile: { type: "string", default: "release" },
  } as const;
  const { values, positionals } = readArguments(USAGE, options, 1);
  const { profile } = values;
  const chosen = Object.entries(BENCHMARKS).filter(([name]) => name === (positionals[0] ?? name));
  if (chosen.length === 0 || (profile !== "release" && profile !== "debug")) throw new Remedy(`usage: ${USAGE}`);
  const load = {
    seconds: wholeNumber(values.seconds),
    runs: wholeNumber(values.runs),
    connections: wholeNumber(values.connections),
    views: wholeNumber(values.views),
  };

  await requirePrograms(["wrk"], "The benchmark");
  await buildAll(profile);
  console.log(
    `${availableParallelism()} cores (${cpus()[0]?.model}), shared by wrk, workerd, the origin and PostgreSQL`,
  );
  console.log(`${profile} origin; ${load.connections} connections; medians of ${load.runs} runs of ${load.seconds} s`);
  for (const [name, benchmark] of chosen) {
    say(`starting a fresh stack for ${name}`);
    await withRig(profile, (rig) => benchmark(rig, load));
  }
});
