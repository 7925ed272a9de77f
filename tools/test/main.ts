import { existsSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { main, say } from "../../launcher/shell.ts";
import { buildServer, buildWorker, requireRust } from "../build/all.ts";
import { buildWeb } from "../build/web.ts";
import { chosenWorker, preferWorker } from "../build/worker-choice.ts";
import { root, webDist } from "../paths.ts";
import { requirePrograms } from "../programs.ts";
import { runBeside } from "../run.ts";
import { withPostgres } from "../scratch-postgres.ts";
import { runFiles, testFiles } from "./files.ts";

/** These are about the build that ships, whatever else is run. */
const ABOUT_SHIPPING = ["tests/edge/size.test.ts", "tests/shipping/record.ts"];

function isCrate(path: string): boolean {
  return relative(root, resolve(path)).startsWith("origin/") && existsSync(join(path, "Cargo.toml"));
}

/** Each test makes its own databases on this one server. */
function withTestServer(body: () => Promise<void>): Promise<void> {
  return withPostgres(process.env.DATABASE_URL, (url) => {
    process.env.LINTEL_TEST_DATABASE_URL = url;
    return body();
  });
}

/** `--workspace` keeps the features, and so the compiled crates, the same whichever tests are chosen. */
async function testRust(selection: string[]): Promise<void> {
  requireRust();
  await buildWeb();
  say("running the Rust tests");
  await withTestServer(() => runBeside("cargo", ["test", "--locked", "--workspace", ...selection]));
}

async function testStack(paths: string[], nodeOptions: string[]): Promise<void> {
  const isWhole = paths.length === 0;
  const files = (isWhole ? [join(root, "tests")] : paths).flatMap((path) => testFiles(resolve(path)));
  await requirePrograms(["chromium", "oathtool"], "The test suite");
  preferWorker(files.some((file) => ABOUT_SHIPPING.includes(relative(root, file))) ? "shipping" : "dev");
  await buildWorker(chosenWorker());
  // The binary may hold an older app than the one that was built last.
  if (process.env.LINTEL_SKIP_BUILD) process.env.LINTEL_WEB_DIST ??= webDist;

  if (isWhole && !process.env.LINTEL_SKIP_BUILD) await testRust([]);
  // After those, which may leave a binary with their own features. This one is what a package would hold.
  await buildServer("debug");
  // The stacks that tests start must not build again.
  Object.assign(process.env, { LINTEL_WORKER: chosenWorker(), LINTEL_SKIP_BUILD: "1" });
  say(`running ${files.length} test files against the real stack, with the ${chosenWorker()} build of the Worker`);
  await withTestServer(() => runFiles(files, nodeOptions));
}

await main(() => {
  const args = process.argv.slice(2);
  const [first, ...rest] = args;
  // A crate's test target is named as its folder is.
  if (first && isCrate(first)) return testRust(["--test", basename(resolve(first)), ...rest]);
  const { paths = [], options = [] } = Object.groupBy(args, (arg) => (arg.startsWith("-") ? "options" : "paths"));
  return testStack(paths, options);
});
