// `lintel up` keeps the edge serving for as long as PostgreSQL cannot be used.
import assert from "node:assert/strict";
import { once } from "node:events";
import * as fs from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { runFile } from "../../launcher/stack/data-folder.ts";
import { isFree, LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { descendants, isRunning, signal } from "../../launcher/stack/processes.ts";
import { Accounts } from "../../tools/client/accounts.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { acknowledged } from "../support/beacons.ts";
import { Api, loadPage, waitFor, waitForOverview } from "../support/index.ts";
import { blankLintel } from "./blank.ts";
import { operator } from "./operator.ts";

const { lintel, dataDir, port } = await operator({ LINTEL_MX_CHECK: "false" });
await lintel.start("up");
const api = new Api(`http://localhost:${port}`);
const creator = await new Accounts(api, new Outbox(dataDir)).creator();
await loadPage(api, creator.username);

const settingsFile = join(dataDir, "postgres/cluster/postgresql.auto.conf");
const breakPostgres = (setting: string) => fs.writeFileSync(settingsFile, `${setting} = 1\n`);
const mendPostgres = () => fs.writeFileSync(settingsFile, "");
const printed = (text: string) => waitFor(`"${text}" to be printed`, () => lintel.output.includes(text));

async function view(): Promise<void> {
  const stamp = await waitFor("the page", () => loadPage(api, creator.username));
  await acknowledged(api, "hit", stamp);
}

test("a PostgreSQL that dies and cannot come back leaves the edge serving, until it can", async () => {
  breakPostgres("first_mistake");
  signal(Number(fs.readFileSync(runFile(dataDir, "postgres.pid"), "utf8")), "SIGKILL");
  await printed("first_mistake");
  breakPostgres("second_mistake");
  await printed("second_mistake");
  await view();
  mendPostgres();
  await printed("lintel: postgres is back");
  await waitForOverview(creator, { views: 1 });
});

test("a restart without PostgreSQL serves stored pages, takes beacons, and stops cleanly", async () => {
  await lintel.stop();
  breakPostgres("first_mistake");
  const neverWhole = assert.rejects(lintel.start("up"));
  await printed("lintel: postgres did not start");
  assert.match(lintel.output, /The edge serves its stored pages.*first_mistake/s);
  await view();
  assert.match((await lintel.run(["doctor"])).stdout, /^FAIL .*database/m);

  const processes = descendants(lintel.pid);
  assert.equal(await lintel.stop(), 0);
  await neverWhole;
  await waitFor("its processes to end", () => !processes.some(isRunning));
  assert.ok(await isFree(port));
});

test("it comes up whole when PostgreSQL returns, and counts each view once", async () => {
  const whole = lintel.start("up", { LINTEL_DB_CONNECTIONS: "150" });
  await printed("lintel: postgres did not start");
  await view();
  mendPostgres();
  await whole;
  await waitForOverview(creator, { views: 3 });

  lintel.output = "";
  signal(Number(fs.readFileSync(runFile(dataDir, "origin.pid"), "utf8")), "SIGKILL");
  await printed("lintel: origin is back");
});

test("the embedded PostgreSQL has room for the origin's pools", () => {
  const options = fs.readFileSync(join(dataDir, "postgres/cluster/postmaster.opts"), "utf8");
  assert.ok(Number(/max_connections=(\d+)/.exec(options)?.[1]) > 150 + 12, options);
});

test("an operator's server that says nothing, and then hangs up, is waited for and reported once", async (t) => {
  await lintel.stop();
  const real = new URL((await blankLintel()).databaseUrl);
  const silenced: Socket[] = [];
  let answer = (socket: Socket): unknown => silenced.push(socket);
  const relay = createServer((socket) => answer(socket.on("error", () => {})));
  const relayPort = await reservePort();
  await once(relay.listen(relayPort, LOOPBACK), "listening");
  t.after(() => relay.close());

  const whole = lintel.start("up", { DATABASE_URL: Object.assign(new URL(real), { port: relayPort }).href });
  await view();
  assert.doesNotMatch(lintel.output, /cannot be used/, "the edge waited for the origin to give up");

  let refusals = 0;
  answer = (socket) => socket.once("data", () => socket.end(() => refusals++));
  for (const socket of silenced) socket.end();
  await waitFor("three more attempts", () => refusals >= 3);
  answer = (socket) => socket.pipe(connect(Number(real.port), real.hostname).on("error", () => {})).pipe(socket);
  await whole;
  assert.equal(lintel.output.match(/lintel: origin did not start/g)?.length, 1, lintel.output);
  assert.equal(await lintel.stop(), 0);
});

test("a first start has nothing to serve, so it fails at once with the cause", async () => {
  const { lintel } = await operator({ DATABASE_URL: `postgres://lintel@${LOOPBACK}:${await reservePort()}/lintel` });
  for (const attempt of ["first", "second"]) {
    const { code, stderr } = await lintel.run(["up"]);
    assert.equal(code, 1, attempt);
    assert.match(stderr, /DATABASE_URL\) cannot be used.*refused/);
  }
});
