// Runs the drills of tests/drills one after another: at full size, or as short as the test suite runs them.
import { globSync } from "node:fs";
import { basename, join } from "node:path";
import { main, Remedy } from "../../launcher/shell.ts";
import { readArguments } from "../arguments.ts";
import { buildAll } from "../build/all.ts";
import { preferWorker } from "../build/worker-choice.ts";
import { root } from "../paths.ts";
import { requirePrograms } from "../programs.ts";
import { run } from "../run.ts";

const FOLDER = join(root, "tests/drills");
const NAMES = globSync("*.test.ts", { cwd: FOLDER })
  .map((file) => basename(file, ".test.ts"))
  .sort();
const USAGE = `scripts/drill [NAME] [--short]\nThe drills: ${NAMES.join(", ")}`;

await main(async () => {
  const { values, positionals } = readArguments(USAGE, { short: { type: "boolean" } }, 1);
  const chosen = NAMES.filter((name) => name === (positionals[0] ?? name));
  if (chosen.length === 0) throw new Remedy(`usage: ${USAGE}`);

  if (!values.short && chosen.includes("backlog")) await requirePrograms(["wrk"], "The backlog drill");
  preferWorker(values.short ? "dev" : "shipping");
  await buildAll(values.short ? "debug" : "release");
  const files = chosen.map((name) => join(FOLDER, `${name}.test.ts`));
  run(process.execPath, ["--test", "--test-concurrency=1", "--test-reporter=spec", ...files], {
    env: { LINTEL_DRILL: values.short ? "short" : "full" },
  });
});
