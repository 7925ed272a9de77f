import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { originBinary, root } from "../../tools/paths.ts";
import { runCommand } from "../support/command.ts";
import { Api, expectOk } from "../support/index.ts";
import { operator } from "./operator.ts";

const { lintel, dataDir } = await operator();

function commandsIn(help: string): string[] {
  const lines = /^Commands:\n((?: .*\n)+)/m.exec(help)?.[1] ?? "";
  return [...lines.matchAll(/^ {2}(\S+)/gm)].map(([, name = ""]) => name).filter((name) => name !== "help");
}

test("every command of the binary explains itself, with no variable set", async () => {
  const paths: string[][] = [[]];
  for (const path of paths) {
    const help = await runCommand(originBinary("debug"), [...path, "--help"], { env: { DATABASE_URL: undefined } });
    assert.equal(help.code, 0, help.stderr);
    assert.match(help.stdout, new RegExp(`^\\w.+\\n.*Usage: ${["lintel", ...path].join(" ")}`, "s"));
    paths.push(...commandsIn(help.stdout).map((name) => [...path, name]));
  }
  const found = paths.map((path) => path.join(" "));
  for (const name of ["serve", "doctor", "backup", "restore", "admin create"]) assert.ok(found.includes(name), name);
});

test("the launcher's help lists `up`, and no help or mistyped command starts anything", async () => {
  const listed = commandsIn(await lintel.read(["--help"]));
  assert.deepEqual([listed[0], listed.includes("serve")], ["up", true]);
  assert.match(await lintel.read(["up", "--help"]), /Usage: lintel up.*LINTEL_PUBLIC_URL[^\n]*LINTEL_HOST/s);
  assert.match(await lintel.read(["restore", "-h"]), /Usage: lintel restore/);
  assert.match(await lintel.read(["help", "settings", "set"]), /Usage: lintel settings set/);
  assert.match((await lintel.run(["bakcup"])).stderr, /unrecognized subcommand 'bakcup'/);
  assert.match((await lintel.run(["up", "--port=80"])).stderr, /takes variables/);
  assert.ok(!existsSync(dataDir));
});

test("docs/operators/settings.md is what `lintel settings docs` prints", async () => {
  const stored = readFileSync(join(root, "docs/operators/settings.md"), "utf8");
  assert.equal(
    stored,
    await lintel.read(["settings", "docs"]),
    "run scripts/lintel settings docs > docs/operators/settings.md",
  );
  assert.ok(!existsSync(dataDir));
});

test("a backup from the wrong folder is refused, not made of nothing", async () => {
  const { code, stderr } = await lintel.run(["backup", "backup.zip"]);
  assert.equal(code, 1);
  assert.match(stderr, /holds no Lintel\. Set LINTEL_DATA/);
  assert.ok(!existsSync(dataDir));
});

test("a bad variable stops `up` with its name, before anything is made", async () => {
  const cases = {
    LINTEL_PORT: "70000",
    LINTEL_HOST: "example.com",
    LINTEL_PUBLIC_URL: "https://example.com/links",
    DATABASE_URL: "mysql://root:hunter2@localhost/lintel",
    LINTEL_ENCRYPTION_KEYS: "1:hunter2",
    LINTEL_TRACKING_SECRET: "hunter2",
    LINTEL_CLIENT_IP_HEADER: "x-forwarded-for: 1",
    LINTEL_SHARDS: "0",
    LINTEL_SPOOL_MAX_BYTES: "2GB",
  };
  for (const [name, value] of Object.entries(cases)) {
    const { code, stderr } = await lintel.run(["up"], { [name]: value });
    assert.equal(code, 1, name);
    assert.match(stderr, new RegExp(`^lintel: ${name} must be .*\\n$`));
    assert.doesNotMatch(stderr, /hunter2/);
  }
  assert.ok(!existsSync(dataDir));
});

test("`settings set KEY -` reads a value of any type through the launcher", async () => {
  const { lintel } = await operator();
  await lintel.start("up");
  const env = { DATABASE_URL: undefined, ANALYTICS_DATABASE_URL: undefined, ...lintel.env };
  const values = {
    "bio.max_links": 7,
    "external.oauth.google.enabled": true,
    rate_limits: { "POST /api/v1/auth/login": { limit: 50, windowSeconds: 3600 } },
  };
  for (const [key, value] of Object.entries(values)) {
    const input = `${JSON.stringify(value)}\n`;
    const { code, stderr } = await runCommand(lintel.file, ["settings", "set", key, "-"], { env, input });
    assert.equal(code, 0, stderr);
    assert.deepEqual(JSON.parse(await lintel.read(["settings", "get", key])), value);
  }
});

test("`admin create` prints a new password link until the account has a password", async () => {
  const { lintel, port } = await operator();
  await lintel.start("up");
  const link = async () => /token=(\S+)/.exec(await lintel.read(["admin", "create", "ana@example.com"]))?.[1];
  const [lost, token] = [await link(), await link()];
  assert.ok(lost && token && lost !== token);
  const api = new Api(`http://localhost:${port}`);
  expectOk(await api.post("auth/reset-password", { token, newPassword: "Plum-tree-lantern-42" }));
  assert.equal(await link(), undefined);
});
