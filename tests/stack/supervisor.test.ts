import assert from "node:assert/strict";
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { output } from "../../launcher/shell.ts";
import { runFile } from "../../launcher/stack/data-folder.ts";
import { processTree } from "../../launcher/stack/pid-files.ts";
import { isFree } from "../../launcher/stack/ports.ts";
import { query } from "../../launcher/stack/postgres.ts";
import { descendants, isRunning, signal } from "../../launcher/stack/processes.ts";
import { loadSecrets } from "../../launcher/stack/secrets.ts";
import { Dev, type Part } from "../support/dev.ts";
import { expectError, expectOk, waitFor } from "../support/index.ts";

const PARTS: Part[] = ["origin", "postgres", "edge"];

const dev = await Dev.create();
await dev.start([]);
const user = await dev.accounts.user();

test("secrets are generated, kept private, and on no command line or output", () => {
  const pids = processTree(dev.pid).map(({ pid }) => pid);
  const commandLines = output("ps", ["-ww", "-o", "args=", "-p", pids.join(",")]) ?? "";
  assert.match(commandLines, /workerd/);
  const secrets = Object.values(loadSecrets(dev.dataDir));
  assert.equal(new Set(secrets).size, secrets.length);
  for (const secret of secrets) assert.ok(!commandLines.includes(secret) && !dev.output.includes(secret));
  for (const file of ["secrets.json", "run/edge.vars", "run/origin-env.json"]) {
    assert.equal(statSync(join(dev.dataDir, file)).mode & 0o777, 0o600, file);
  }
});

test("PostgreSQL listens on loopback, wants its password, and leaves the folders above it closed", async () => {
  assert.deepEqual(await dev.analyticsSql("SHOW listen_addresses"), [{ listen_addresses: "127.0.0.1" }]);
  const wrongPassword = Object.assign(new URL(dev.databaseUrl), { password: "wrong" }).href;
  await assert.rejects(query(wrongPassword, "SELECT 1"), /password authentication failed/);
  for (const folder of [dev.dataDir, dirname(dev.dataDir)]) assert.equal(statSync(folder).mode & 0o777, 0o700);
});

test("a start that cannot go on names the remedy", async () => {
  const cases: [string[], Record<string, string>, RegExp][] = [
    [[], {}, /data folder .* is in use by process \d+.*LINTEL_DATA/],
    [[], { LINTEL_DATA: join(dirname(dev.dataDir), "other") }, /Port \d+ is taken.*LINTEL_PORT=/],
    [[], { LINTEL_PORT: "http" }, /LINTEL_PORT must be a number/],
    [["--dmeo"], {}, /usage: scripts\/dev/],
  ];
  for (const [args, env, remedy] of cases) {
    const { code, stderr } = await dev.script("dev", args, env);
    assert.equal(code, 1);
    assert.match(stderr, remedy);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
  expectOk(await user.api.get("auth/me"));
});

test("a second stack runs beside the first, with its own accounts and keys", async () => {
  const second = await Dev.create();
  await second.start([]);
  await second.accounts.register({ email: user.email });
  expectError(await second.api.get("auth/me", { token: user.token }), 401);
  expectOk(await user.api.get("auth/me"));
});

for (const part of PARTS) {
  test(`${part} is restarted after kill -9, and nothing of the old one is left`, async () => {
    const [pid, old] = [dev.pidOf(part), processTree(dev.pidOf(part))];
    signal(pid, "SIGKILL");
    await waitFor(`${part} to be back`, () => dev.output.includes(`lintel: ${part} is back`));
    await dev.untilAnswers("/ready");
    assert.notEqual(dev.pidOf(part), pid);
    assert.deepEqual(old.filter(isRunning), []);
  });
}

test("a killed supervisor takes its processes with it", async () => {
  const processes = descendants(dev.pid);
  await dev.stop("SIGKILL");
  await waitFor("its processes to end", () => !processes.some(isRunning));
  await dev.start([]);
});

test("a start ends what an earlier one left running, and finds its data", async () => {
  const parts = PARTS.flatMap((part) => processTree(dev.pidOf(part)));
  // Without these, nothing tells the parts that their supervisor is gone.
  const tethers = descendants(dev.pid).filter(({ pid }) => !parts.some((part) => part.pid === pid));
  for (const { pid } of tethers) signal(pid, "SIGKILL");
  await dev.stop("SIGKILL");
  assert.equal(await isFree(dev.port), false);

  await dev.start([]);
  assert.deepEqual(parts.filter(isRunning), []);
  expectOk(await user.api.get("auth/me"));
});

test("scripts/lintel reaches the running stack", async () => {
  assert.equal((await dev.script("lintel", ["settings", "set", "bio.max_links", "7"])).code, 0);
  assert.notEqual((await dev.script("lintel", ["settings", "get", "no.such_setting"])).code, 0);
});

test("Ctrl-C stops everything", async () => {
  const processes = descendants(dev.pid);
  assert.equal(await dev.stop("SIGINT"), 0);
  await waitFor("its processes to end", () => !processes.some(isRunning));
  assert.ok(await isFree(dev.port));
  assert.ok(PARTS.every((part) => !existsSync(runFile(dev.dataDir, `${part}.pid`))));
});

test("scripts/lintel starts the database by itself when the stack is down", async () => {
  const { stdout } = await dev.script("lintel", ["settings", "get", "bio.max_links"]);
  assert.match(stdout, /\b7\b/);
  assert.ok(!existsSync(runFile(dev.dataDir, "postgres.pid")));
});
