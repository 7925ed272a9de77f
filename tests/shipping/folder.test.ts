// The launcher must not take a data folder for another, nor share one.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { output } from "../../launcher/shell.ts";
import { claimFolder, runFile } from "../../launcher/stack/data-folder.ts";
import { descendants, findProcess, isRunning, signal } from "../../launcher/stack/processes.ts";
import { secretsFile } from "../../launcher/stack/secrets.ts";
import { Launcher } from "../../tools/client/launcher.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import { waitFor } from "../support/index.ts";
import { blankLintel } from "./blank.ts";
import { operator, packagedOperator } from "./operator.ts";

const [SET, GET] = [
  ["settings", "set", "bio.max_links", "7"],
  ["settings", "get", "bio.max_links"],
];
const UNSHARE = ["--pid", "--fork", "--mount-proc", "--kill-child"];
const needsRoot = process.getuid?.() !== 0 && "needs root";
const needsNamespaces = output("unshare", [...UNSHARE, "true"]) === undefined && "needs a PID namespace";

async function refusal(lintel: Launcher, ...command: Parameters<Launcher["run"]>): Promise<string> {
  const { code, stderr } = await lintel.run(...command);
  assert.equal(code, 1, stderr);
  return stderr;
}

test("data moves to the operator's PostgreSQL and back, but not by forgetting a variable", async () => {
  const { databaseUrl: DATABASE_URL } = await blankLintel();
  const both = { DATABASE_URL, ANALYTICS_DATABASE_URL: analyticsDatabaseOf(DATABASE_URL) };
  const [first, { lintel, dataDir }] = [await operator(), await operator()];
  await first.lintel.read(SET);
  await first.lintel.read(["backup", "out.zip"]);

  await lintel.read(["restore", join(first.lintel.cwd, "out.zip")], { DATABASE_URL });
  assert.match(await refusal(lintel, ["up"]), /last used with DATABASE_URL, /);
  await lintel.start("up", both);
  await lintel.read(["backup", "back.zip"]);
  await lintel.stop();
  assert.match(await refusal(lintel, ["up"], { DATABASE_URL }), /last used with ANALYTICS_DATABASE_URL, /);
  const remedy = await refusal(lintel, ["up"]);
  assert.ok(!remedy.includes(DATABASE_URL) && !fs.existsSync(join(dataDir, "postgres")));

  fs.rmSync(/on purpose, delete (.+?);/.exec(remedy)?.[1] ?? "");
  await lintel.read(["restore", "back.zip"]);
  await lintel.start("up");
  assert.ok(fs.existsSync(join(dataDir, "postgres")));
  assert.equal(await lintel.read(GET), "7\n");
  await lintel.stop();
  await lintel.start("up", { DATABASE_URL });
  await lintel.stop();
});

test("the package says when a command makes an installation, and `serve` takes that for no database", async () => {
  const { lintel, dataDir } = await packagedOperator();
  assert.match(await refusal(lintel, ["serve"]), /^lintel: DATABASE_URL is not set/);
  assert.ok(!fs.existsSync(dataDir));

  const { code, stdout, stderr } = await lintel.run(["admin", "create", "ana@example.com"]);
  assert.deepEqual([code, stdout.includes("is an admin")], [0, true], stderr);
  assert.ok(stderr.includes(`NEW installation in ${dataDir},`), stderr);
  assert.match(stderr, /LINTEL_DATA.*DATABASE_URL/);
  assert.equal((await lintel.run(SET)).stderr, "");
  assert.match(await refusal(lintel, ["serve"]), /^lintel: DATABASE_URL is not set/);

  await lintel.start("up");
  assert.doesNotMatch(lintel.output, /app\/setup/);
});

test("in a checkout, `serve` brings its own database", async () => {
  const { lintel, port } = await operator();
  await lintel.start("serve", { LINTEL_ORIGIN_LISTEN: `127.0.0.1:${port}` });
  assert.equal(await lintel.stop(), 0);
});

test("root leaves nothing in another user's folder, though its stack is running", { skip: needsRoot }, async () => {
  const { lintel, dataDir } = await operator();
  await lintel.start("up");
  fs.chownSync(secretsFile(dataDir), 4321, 4321);
  const before = fs.readdirSync(dataDir);
  for (const args of [["backup", join(dataDir, "backup.zip")], ["serve"]]) {
    assert.match(await refusal(lintel, args), /belongs to user 4321/);
  }
  assert.match(await lintel.read(["doctor"]), /^ok +storage/m);
  await lintel.read(["admin", "create", "ana@example.com"]);
  assert.deepEqual(fs.readdirSync(dataDir), before);
});

test("a claim that is a plain file, as the first release makes it, holds while its process lives", async () => {
  const { dataDir } = await operator();
  const [claim, owner] = [runFile(dataDir, "owner.json"), findProcess(process.pid)];
  fs.mkdirSync(dirname(claim), { recursive: true });
  fs.writeFileSync(claim, JSON.stringify(owner));
  assert.throws(() => claimFolder(dataDir), new RegExp(`in use by process ${process.pid}\\.`));
  fs.writeFileSync(claim, JSON.stringify({ ...owner, started: "earlier" }));
  claimFolder(dataDir)();
  assert.deepEqual(fs.readdirSync(dirname(claim)), ["owner.pipe"]);
});

test("a claim holds against another container, and ends with its own", { skip: needsNamespaces }, async () => {
  const { lintel: host, dataDir: parent } = await operator();
  // Longer than a Unix socket's path may be.
  const dataDir = join(parent, "long".repeat(40));
  host.env.LINTEL_DATA = dataDir;
  const script = join(dirname(parent), "in-container");
  fs.writeFileSync(script, `#!/bin/sh\nexec unshare ${UNSHARE.join(" ")} "${host.file}" "$@"\n`, { mode: 0o700 });
  const container = new Launcher(script, host.cwd, host.env);
  const kill = async () => {
    const processes = descendants(container.pid);
    for (const { pid } of processes) signal(pid, "SIGKILL");
    await waitFor("the container to end", () => !processes.some(isRunning));
  };
  try {
    await container.start("up");
    await host.read(SET);
    const locks = () => [
      fs.readFileSync(join(dataDir, "postgres/cluster/postmaster.pid"), "utf8"),
      fs.readlinkSync(runFile(dataDir, "owner.json")),
    ];
    const before = locks();
    for (const second of [host, container]) {
      assert.match(await refusal(second, ["up"]), /in use by process 1 of another container/);
    }
    assert.deepEqual(locks(), before);

    await kill();
    await container.start("up");
    assert.equal(await container.read(GET), "7\n");
  } finally {
    await kill();
  }
});
