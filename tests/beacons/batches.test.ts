import assert from "node:assert/strict";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import { addLink, type Creator, overview, Random, startLintel, waitFor, waitForOverview } from "../support/index.ts";
import { Visits } from "./visits-model.ts";

const DAY_MS = 86_400_000;
const VISITS = 150;

const lintel = await startLintel();
const otherPage = (await newPage()).page;

async function newPage() {
  const creator = await lintel.creator();
  return { creator, page: { pageId: creator.bioPageId, linkId: await addLink(creator) } };
}

async function post(events: unknown[]) {
  const reply = await lintel.internal.post("/internal/batches", { version: 1, events });
  assert.equal(reply.status, 200, reply.text);
  return reply.body;
}

/** Some events twice, all in any order, in batches of any size, and some of those batches twice. */
function scramble(random: Random, events: object[]): object[][] {
  const remaining = random.shuffle([...events, ...events.filter(() => random.chance(0.3))]);
  const batches: object[][] = [];
  while (remaining.length > 0) batches.push(remaining.splice(0, random.int(1, 80)));
  return random.shuffle([...batches, ...batches.filter(() => random.chance(0.3))]);
}

function untilFigures(creator: Creator, expected: Record<string, number>): Promise<unknown> {
  const matches = async () => {
    const report = await overview(creator);
    for (const [name, value] of Object.entries(expected)) {
      assert.ok(Math.abs(report[name] - value) < 1e-6, `${name} is ${report[name]}, not ${value}`);
    }
    return true;
  };
  return waitFor("the figures", matches, { timeoutMs: 15_000, intervalMs: 250 });
}

const DELIVERIES: Record<string, (events: object[], random: Random, creator: Creator) => Promise<unknown>> = {
  "in order, in one batch": (events) => post(events),
  "backwards, with reports read on the way": async (events, _, creator) => {
    const remaining = events.toReversed();
    while (remaining.length > 0) await post(remaining.splice(0, 61)).then(() => overview(creator));
  },
  "shuffled and repeated": async (events, random) => {
    for (const batch of scramble(random, events)) await post(batch);
  },
  "shuffled and repeated, from four shards at once": (events, random) => {
    const batches = scramble(random, events);
    return times(4, async () => {
      for (let batch = batches.pop(); batch; batch = batches.pop()) await post(batch);
    });
  },
};

for (const seed of [1, 2, 3]) {
  for (const [manner, deliver] of Object.entries(DELIVERIES)) {
    test(`the visits of seed ${seed} give the same figures ${manner}`, async () => {
      const { creator, page } = await newPage();
      const story = new Random(seed);
      const visits = new Visits(story, new Random(`${seed} ${manner}`), page, otherPage);
      const now = Date.now();
      for (let count = 0; count < VISITS; count++) visits.add(now - story.int(DAY_MS, 9 * DAY_MS));
      await deliver(visits.events, new Random(`order ${seed} ${manner}`), creator);
      await untilFigures(creator, visits.figures);
    });
  }
}

test("bad events are set aside once each, and the rest of their batch is stored", async () => {
  const { creator, page } = await newPage();
  const ids = new Random("bad events");
  const hit = (fields = {}) => ({ type: "hit", id: ids.uuid(Date.now()), pageId: page.pageId, ...fields });
  const bad = [
    hit({ type: "from a later release" }),
    hit({ id: "not an id" }),
    hit({ pageId: null }),
    { type: "session", id: ids.uuid(Date.now()), visitor: "not a hash", landingPage: "/" },
    42,
  ];
  const batch = [hit(), ...bad, hit()];
  assert.equal((await post(batch)).setAside, bad.length);
  await post(batch);
  assert.equal((await lintel.analyticsSql("SELECT 1 FROM set_aside_events")).length, bad.length);
  await waitForOverview(creator, { views: 2 });
});

test("an event that PostgreSQL cannot hold does not block its batch", async () => {
  const { creator, page } = await newPage();
  const ids = new Random("unstorable events");
  const view = { type: "pageview", sessionId: ids.uuid(Date.now()), path: "/" };
  await post([
    { ...view, id: ids.uuid(Date.now()), url: "a\0b" },
    { ...view, id: ids.uuid(Date.now()), url: "\ud83d" },
    { ...view, id: "ffffffff-ffff-7fff-8fff-ffffffffffff", url: "/" },
    { type: "hit", id: ids.uuid(Date.now()), pageId: page.pageId },
  ]);
  await waitForOverview(creator, { views: 1 });
});

test("a batch of an unknown version is refused, so that the edge keeps it", async () => {
  const reply = await lintel.internal.post("/internal/batches", { version: 999, events: [] });
  assert.ok(reply.status >= 400, reply.text);
});

test("one load sent a thousand times, with pageviews of made-up sessions, is one view", async () => {
  const { creator, page } = await newPage();
  const [random, { pageId }] = [new Random(7), page];
  const id = () => random.uuid(Date.now() - random.int(0, 60_000));
  const hitId = id();
  const hit = () => ({ type: "hit", id: id(), pageId, hitId });
  const pageview = () => ({ type: "pageview", id: id(), sessionId: id(), pageId, hitId, url: "/", path: "/" });
  await post(Array.from({ length: 1_000 }, () => [hit(), pageview()]).flat());
  await untilFigures(creator, { views: 1, anonymousViews: 1, sessions: 0 });
});
