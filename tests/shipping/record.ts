// Stores what this build writes, for later ones to open. Its keys and passwords guard nothing else.
//   FIXTURE=NAME scripts/test tests/shipping/record.ts
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { DOCUMENTS } from "../openapi/operations.ts";
import { liveALife } from "../privacy/life.ts";
import { adminOf } from "../privacy/society.ts";
import { filesHolding } from "../support/files.ts";
import { storedFiles } from "../support/images.ts";
import { type Creator, expectOk, loadPage, Random, startLintel, waitFor, waitForOverview } from "../support/index.ts";
import { Tap } from "../support/tap.ts";
import { zipFolder } from "./archive.ts";
import { dump, rowCounts } from "./dump.ts";
import { FIXTURES } from "./fixtures.ts";
import { leaveWorkPending } from "./pending.ts";
import { EVENT_TYPES } from "./stored.ts";
import { browse, populate, readReports, type Witness } from "./witness.ts";

const folder = join(FIXTURES, process.env.FIXTURE ?? assert.fail("set FIXTURE to the name of a new folder"));
const write = (name: string, data: string | Uint8Array) => fs.writeFileSync(join(folder, name), data, { flag: "wx" });
const writeJson = (name: string, value: unknown) => write(name, `${JSON.stringify(value, null, 2)}\n`);
fs.mkdirSync(folder, { recursive: true });

const tap = await Tap.start();
const lintel = await startLintel({
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
    stack.edgeVars.LINTEL_ORIGIN_URL = tap.url;
  },
});
// The rows must be the release's own, so nobody is seeded.
lintel.user = (fields) => lintel.accounts.user(fields);
lintel.creator = (fields) => lintel.accounts.creator(fields);

/** Returns the id of a page that is not the witness's. */
async function fillTables(): Promise<string> {
  const { friend } = await liveALife(lintel);
  // A life holds a job that only stands for one.
  await lintel.sql("DELETE FROM jobs WHERE sealed_payload = ''");
  const { api } = await adminOf(lintel);
  expectOk(await api.post("admin/announcements", { title: "News", content: "Soon", type: "info" }), 201);
  const conversion = { userId: friend.id, triggerType: "FIRST_PAYMENT", amount: 5 };
  expectOk(await api.post("admin/referrals/conversions", conversion), 201);

  await lintel.setSetting("gdpr.delete_grace_days", 0);
  expectOk(await (await lintel.user()).api.post("gdpr/delete"));
  await waitFor("an account to be erased", async () => (await lintel.sql("SELECT FROM tombstones")).length > 0);
  await lintel.resetSetting("gdpr.delete_grace_days");
  return friend.bioPageId;
}

/** A view that no summary holds yet, a count of drops, and an event that is set aside. */
async function leaveEventsUnsettled(pageId: string): Promise<void> {
  const [random, now] = [new Random(pageId), Date.now()];
  const events = [
    { type: "hit", id: random.uuid(now), pageId },
    { type: "drops", id: random.uuid(now), counts: { bot: 1 } },
    { type: "unreadable" },
  ];
  const { body } = await lintel.internal.post("/internal/batches", { version: 1, events });
  assert.deepEqual(body, { stored: 2, setAside: 1 });
}

async function recordDocuments(): Promise<void> {
  const text = async (name: string) => JSON.stringify((await lintel.api.get(`/openapi/${name}.json`)).body);
  const files = await Promise.all(DOCUMENTS.map(async (name) => [`${name}.json`, strToU8(await text(name))]));
  write("openapi.zip", zipSync(Object.fromEntries(files), { level: 9 }));
}

async function recordStoredData(): Promise<void> {
  write("main.sql", await dump(lintel.sql, "main"));
  write("analytics.sql", await dump(lintel.analyticsSql, "analytics"));
  const content = (key: string) => fs.readFileSync(join(lintel.dataDir, "files", key), "base64");
  writeJson("files.json", Object.fromEntries(storedFiles(lintel).map((key) => [key, content(key)])));
  const { code, stderr } = await lintel.cli(["backup", join(folder, "backup.zip")]);
  assert.equal(code, 0, stderr);
}

/** The origin is down, so the events wait. What the edge later sends is recorded too. */
async function recordSpool(creator: Creator, witness: Witness): Promise<void> {
  const spool = join(lintel.dataDir, "edge");
  await browse(lintel, creator, witness.linkId);
  expectOk(await lintel.api.post("analytics/hit", { bioPageId: creator.bioPageId, trackingToken: "wrong" }));
  await waitFor("the count of drops to be spooled", () => filesHolding(spool, ['"type":"drops"']).length > 0);
  await lintel.edge.kill();
  write("spool.zip", zipFolder(spool));

  tap.passed.length = 0;
  await lintel.origin.start();
  await lintel.edge.start();
  await waitForOverview(creator, { views: 4, clicks: 2, sessions: 2, avgDuration: 42.5 });
  await waitFor("every kind of event", () =>
    EVENT_TYPES.every((kind) => tap.events().some(({ type }) => type === kind)),
  );
  writeJson("batch.json", { version: tap.batches()[0].version, events: tap.events() });
  writeJson("reports-after-batch.json", await readReports(creator.api, witness));
}

test("both databases, the uploads, a backup, a spool and the OpenAPI documents", async (t) => {
  const pageId = await fillTables();
  const { creator, witness } = await populate(lintel);
  writeJson("witness.json", witness);
  await leaveEventsUnsettled(pageId);
  await recordDocuments();
  // So that the edge has a copy when the origin dies.
  await loadPage(lintel.api, creator.username);
  writeJson("pending.json", await leaveWorkPending(lintel));
  await recordStoredData();
  const empty = Object.entries(await rowCounts(lintel)).filter(([, count]) => count === 0);
  t.diagnostic(`tables without rows: ${empty.map(([name]) => name).join(", ") || "none"}`);
  await recordSpool(creator, witness);
});
