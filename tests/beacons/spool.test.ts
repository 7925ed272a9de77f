import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { acknowledged, drained, sessionBody, times, visit } from "../support/beacons.ts";
import { filesHolding } from "../support/files.ts";
import { loadPage, startLintel, waitFor, waitForOverview } from "../support/index.ts";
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

test("a proxy's holding page is not taken for a confirmation", async () => {
  const { creator, stamp } = await newPage();
  tap.onRequest = (passing, response) => isBatch(passing) && response.end("<h1>Back soon</h1>");
  const id = await acknowledged(api, "hit", stamp);
  await waitFor("the batch to be sent", () => batchesWith(id).length);
  tap.onRequest = undefined;
  await waitForOverview(creator, { views: 1 });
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
