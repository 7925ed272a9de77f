import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { acknowledged, drained, dropCounts, sessionBody, times, visit } from "../support/beacons.ts";
import { filesHolding } from "../support/files.ts";
import { expectError, loadPage, startLintel, waitFor, waitForOverview } from "../support/index.ts";
import { Tap } from "../support/tap.ts";

const tap = await Tap.start();
const lintel = await startLintel({
  ownPostgres: true,
  edgeVars: { LINTEL_ORIGIN_URL: tap.url, LINTEL_LOG_REQUESTS: "all" },
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
  },
});
const { api } = lintel;

const isBatch = ({ path }: { path: string }) => path === "/internal/batches";
const batchesWith = (id: string) => tap.passed.filter((passing) => isBatch(passing) && passing.body.includes(id));

async function newPage() {
  const creator = await lintel.creator();
  return { creator, stamp: await loadPage(api, creator.username) };
}

test("a batch whose confirmation is lost is sent again, and counts once", async () => {
  const { creator, stamp } = await newPage();
  tap.onReply = (passing, response) => isBatch(passing) && response.destroy();
  const ids = await times(10, () => acknowledged(api, "hit", stamp));
  await waitFor("each batch to be applied twice", () =>
    ids.every((id) => batchesWith(id).filter(({ status }) => status === 200).length >= 2),
  );
  tap.onReply = undefined;
  await drained(lintel);
  await waitForOverview(creator, { views: 10 });
});

test("a proxy's holding page is not taken for a confirmation", async () => {
  const { creator, stamp } = await newPage();
  tap.onRequest = (passing, response) => isBatch(passing) && response.end("<h1>Back soon</h1>");
  const id = await acknowledged(api, "hit", stamp);
  await waitFor("the batch to be sent", () => batchesWith(id).length);
  tap.onRequest = undefined;
  await waitForOverview(creator, { views: 1 });
});

test("when workerd is killed under load, all that it acknowledged arrives, with no new request to wake it", async () => {
  const { stamp } = await newPage();
  const ids: string[] = [];
  const visitors = times(16, async () => {
    for (;;) {
      const reply = await api.post("analytics/hit", stamp).catch(() => undefined);
      if (!reply) return;
      if (reply.data?.id) ids.push(reply.data.id);
    }
  });
  await waitFor("some traffic", () => ids.length >= 300);
  await lintel.edge.kill();
  await visitors;
  await lintel.edge.start();

  const count = async (condition: string, value: unknown): Promise<number> =>
    (await lintel.analyticsSql(`SELECT count(*)::int FROM hits WHERE ${condition}`, [value]))[0].count;
  await waitFor("every acknowledged hit", async () => (await count("id = ANY($1)", ids)) === ids.length);
  await drained(lintel);
  const unacknowledged = (await count("page_id = $1", stamp.bioPageId)) - ids.length;
  assert.ok(unacknowledged <= 16, `${unacknowledged} hits beyond those that were acknowledged`);
});

test("no address or raw visitor id reaches a spool, a database or a log", async () => {
  const { stamp } = await newPage();
  const visitorId = "a-raw-visitor-id";
  const addresses = ["203.0.113.77", "2001:db8:77:77::1"];
  const secrets = [visitorId, "203.0.113.77", "2001:db8:77:77", Buffer.from("00ffffcb00714d", "hex")];
  // Unlike those, this is meant to be stored, which shows that the search looks in the right places.
  const utmCampaign = randomUUID();
  const placesOf = (needles: (string | Buffer)[]) =>
    new Set(filesHolding(lintel.dataDir, needles).map((file) => file.slice(lintel.dataDir.length).split("/")[1]));

  lintel.origin.freeze();
  for (const address of addresses) {
    const visitor = api.with({ address, headers: { "x-forwarded-for": address } });
    await visit(visitor, stamp, { visitorId, utmCampaign });
    await acknowledged(visitor, "hit", { ...stamp, visitorId });
    await times(12, () => visitor.post("analytics/session", sessionBody({ visitorId, screenWidth: -1 })));
  }
  const whileSpooled = { campaign: placesOf([utmCampaign]), secrets: placesOf(secrets) };
  lintel.origin.thaw();
  assert.deepEqual(whileSpooled, { campaign: new Set(["edge"]), secrets: new Set() });

  await drained(lintel);
  await lintel.sql("CHECKPOINT");
  assert.ok(placesOf([utmCampaign]).has("postgres"));
  assert.deepEqual(placesOf(secrets), new Set());
  assert.doesNotMatch(lintel.logs.text(), /a-raw-visitor-id|203\.0\.113\.77|2001:db8:77/);
});

test("a full spool acknowledges nothing more, counts what it turns away, and recovers", async () => {
  const lintel = await startLintel({ edgeVars: { LINTEL_SHARDS: "1", LINTEL_SPOOL_MAX_BYTES: "4000" } });
  const { api } = lintel;
  const creator = await lintel.creator();
  const stamp = await loadPage(api, creator.username);
  await lintel.origin.kill();

  const replies = await times(40, () => api.post("analytics/hit", stamp));
  const kept = replies.filter(({ data }) => data.id !== null).length;
  assert.ok(kept > 0 && kept < 40, `${kept} of 40 were acknowledged`);
  expectError(await api.patch(`analytics/session/${randomUUID()}/heartbeat`), 503);
  await loadPage(api, creator.username);

  await lintel.origin.start();
  await waitFor("the count", async () => (await dropCounts(lintel)).spool_full === 41 - kept);
  await acknowledged(api, "hit", stamp);
  await waitForOverview(creator, { views: kept + 1 });
});
