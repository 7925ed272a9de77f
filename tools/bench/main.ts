import { availableParallelism, cpus } from "node:os";
import { main, Remedy, say } from "../../launcher/shell.ts";
import { readArguments } from "../arguments.ts";
import { buildAll } from "../build/all.ts";
import { requirePrograms } from "../programs.ts";
import { distance } from "./distance.ts";
import { followers } from "./followers.ts";
import { latency } from "./latency.ts";
import { memory } from "./memory.ts";
import { pageviews } from "./pageviews.ts";
import { paths } from "./paths.ts";
import { reports } from "./reports.ts";
import { type Benchmark, withRig } from "./rig.ts";
import { SCENARIOS } from "./scenarios.ts";
import { size } from "./size.ts";
import { spike } from "./spike.ts";

const ON_A_STACK: Record<string, Benchmark> = {
  pageviews,
  paths,
  latency,
  distance,
  memory,
  followers,
  reports,
  spike,
};
const NAMES = ["size", ...Object.keys(ON_A_STACK)];
const PATHS = Object.keys(SCENARIOS);

const USAGE = `scripts/bench [${NAMES.join(" | ")}]
  --seconds 10         of each run; the durable pageviews of \`paths\` take 60 unless this is given
  --runs 3
  --connections 64
  --only NAME,...      for \`paths\`: ${PATHS.join(", ")}
  --addresses 1000000  for \`memory\`
  --views 10000000     for \`reports\`; \`spike\` takes a tenth
  --profile release    or debug`;

function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Remedy(`usage: ${USAGE}`);
}

await main(async () => {
  const options = {
    seconds: { type: "string" },
    runs: { type: "string", default: "3" },
    connections: { type: "string", default: "64" },
    only: { type: "string" },
    addresses: { type: "string", default: "1000000" },
    views: { type: "string", default: "10000000" },
    profile: { type: "string", default: "release" },
  } as const;
  const { values, positionals } = readArguments(USAGE, options, 1);
  const { profile } = values;
  const chosen = NAMES.filter((name) => name === (positionals[0] ?? name));
  const load = {
    seconds: wholeNumber(values.seconds ?? "10"),
    sustainedSeconds: wholeNumber(values.seconds ?? "60"),
    runs: wholeNumber(values.runs),
    connections: wholeNumber(values.connections),
    views: wholeNumber(values.views),
    addresses: wholeNumber(values.addresses),
    paths: values.only?.split(",") ?? PATHS,
  };
  const isKnown = chosen.length > 0 && load.paths.every((name) => PATHS.includes(name));
  if (!isKnown || (profile !== "release" && profile !== "debug")) throw new Remedy(`usage: ${USAGE}`);

  await requirePrograms(["wrk"], "The benchmark");
  // Under LINTEL_SKIP_BUILD too, since figures of any other build would mislead.
  process.env.LINTEL_WORKER = "shipping";
  await buildAll(profile);
  console.log(
    `${availableParallelism()} cores (${cpus()[0]?.model}), shared by the load, workerd, the origin and PostgreSQL`,
  );
  console.log(`${profile} origin; ${load.connections} connections; medians of ${load.runs} runs of ${load.seconds} s`);
  if (chosen.includes("size")) size();
  for (const [name, benchmark] of Object.entries(ON_A_STACK).filter(([name]) => chosen.includes(name))) {
    say(`starting a fresh stack for ${name}`);
    await withRig(profile, (rig) => benchmark(rig, load));
  }
});
