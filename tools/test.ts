// With no arguments, runs every test. Otherwise only the files or folders named; options go to `node --test`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, globSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { main, Remedy, say } from "../launcher/shell.ts";
import { Stack } from "../launcher/stack/stack.ts";
import { buildAll } from "./build/all.ts";
import { builtPrograms } from "./checkout.ts";
import { root } from "./paths.ts";
import { requirePrograms } from "./programs.ts";
import { run } from "./run.ts";
import { makeScratchFolder, removeScratchFolder, SCRATCH_POSTGRES } from "./scratch.ts";

const CONCURRENT_FILES = 2;
/** Node applies this to each file as a whole. */
const FILE_TIMEOUT_MS = 15 * 60_000;

function testFiles(path: string): string[] {
  if (!existsSync(path)) throw new Remedy(`${path} does not exist. usage: scripts/test [FILE | FOLDER]...`);
  if (!statSync(path).isDirectory()) return [path];
  const names = globSync("**/*.test.ts", { cwd: path }).sort();
  if (names.length === 0) throw new Remedy(`${path} holds no *.test.ts file.`);
  return names.map((name) => join(path, name));
}

async function runNodeTests(args: string[], databaseUrl: string | undefined): Promise<void> {
  const options = ["--test", `--test-concurrency=${CONCURRENT_FILES}`, `--test-timeout=${FILE_TIMEOUT_MS}`];
  const child = spawn(process.execPath, [...options, "--test-reporter=spec", ...args], {
    cwd: root,
    // All is built by now, and the stacks that tests start must not build again.
    env: { ...process.env, LINTEL_SKIP_BUILD: "1", LINTEL_TEST_DATABASE_URL: databaseUrl },
    stdio: "inherit",
  });
  for (const name of ["SIGINT", "SIGTERM"] as const) process.on(name, () => child.kill(name));
  const [code] = await once(child, "exit");
  process.exitCode = code ?? 1;
}

/** Each test file makes its own databases on this one server. */
async function withPostgres(body: (databaseUrl: string | undefined) => Promise<void>): Promise<void> {
  const dataDir = makeScratchFolder();
  const options = { dataDir, databaseUrl: process.env.DATABASE_URL, postgresSettings: SCRATCH_POSTGRES };
  const stack = await Stack.open({ ...options, port: 0, programs: builtPrograms("debug"), log: () => {} });
  try {
    await stack.startDatabase();
    await body(stack.originEnv.DATABASE_URL);
  } finally {
    await stack.stop();
    removeScratchFolder(dataDir);
  }
}

await main(async () => {
  const args = process.argv.slice(2);
  const nodeOptions = args.filter((arg) => arg.startsWith("-"));
  const chosen = args.filter((arg) => !arg.startsWith("-")).flatMap((path) => testFiles(resolve(path)));

  await requirePrograms(["chromium", "oathtool"], "The test suite");
  await buildAll("debug");
  if (chosen.length === 0 && !process.env.LINTEL_SKIP_BUILD) {
    say("running the Rust tests");
    run("cargo", ["test", "--locked", "--workspace"]);
  }
  const files = chosen.length > 0 ? chosen : testFiles(join(root, "tests"));
  say(`running ${files.length} test files against the real stack`);
  await withPostgres((databaseUrl) => runNodeTests([...nodeOptions, ...files], databaseUrl));
});
