// The whole promise, against `scripts/dev`: the origin hangs, and visitors do not notice.
import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { descendants, isRunning, signal } from "../../launcher/stack/processes.ts";
import { acknowledged, drained, sessionBody, times, visit } from "../support/beacons.ts";
import { Dev } from "../support/dev.ts";
import { filesHolding } from "../support/files.ts";
import {
  addLink,
  type Creator,
  expectError,
  expectOk,
  freshAddress,
  loadPage,
  waitFor,
  waitForOverview,
} from "../support/index.ts";

const PROMISED_LOAD_MS = 2_000;
const VISITS = 15;

const dev = await Dev.create();
await dev.start([]);

async function creatorWithCachedPage(): Promise<Creator> {
  const creator = await dev.accounts.creator();
  await addLink(creator, { url: "https://example.com/shop" });
  await loadPage(dev.api, creator.username);
  return creator;
}

function freezeOrigin(t: TestContext): () => void {
  const pid = dev.pidOf("origin");
  const thaw = () => signal(pid, "SIGCONT");
  signal(pid, "SIGSTOP");
  t.after(thaw);
  return thaw;
}

/** Adds twice VISITS views: half with consent, half without. */
async function visitDuringOutage({ username, token }: Creator): Promise<void> {
  const stamp = await loadPage(dev.api.with({ timeoutMs: PROMISED_LOAD_MS }), username);
  assert.match((await dev.api.get(`/${username}`)).text, /href="https:\/\/example\.com\/shop"/);
  const [first] = await times(VISITS, () => visit(dev.api, stamp));
  await times(VISITS, () => acknowledged(dev.api, "hit", stamp));
  expectOk(await dev.api.patch(`analytics/session/${first?.sessionId}/heartbeat`));
  expectOk(await dev.api.patch(`analytics/session/${first?.sessionId}/identify`, undefined, { token }));

  const forged = await dev.api.post("analytics/session", sessionBody({ ...stamp, trackingToken: "0".repeat(32) }));
  assert.deepEqual(expectOk(forged), { id: null });
  const tampered = `${token.slice(0, -10)}AAAAAAAAAA`;
  expectError(await dev.api.get("auth/me", { token: tampered }), 401, "error.guard.invalid_token");
}

test("30 concurrent sessions from one address give exactly 10 successes", async () => {
  const api = dev.api.with({ address: freshAddress() });
  const replies = await times(30, () => api.post("analytics/session", sessionBody()));
  assert.equal(replies.filter((reply) => reply.data?.id).length, 10);
  assert.equal(replies.filter((reply) => reply.status === 429).length, 20);
});

test("with the origin frozen the page loads and beacons are acknowledged; each view then counts once", async (t) => {
  const creator = await creatorWithCachedPage();
  const thaw = freezeOrigin(t);
  await visitDuringOutage(creator);
  thaw();
  await drained(dev);
  await waitForOverview(creator, { views: 2 * VISITS, anonymousViews: VISITS, visitors: VISITS });
});

test("the same holds when workerd is killed with kill -9 and restarted during the outage", async (t) => {
  const creator = await creatorWithCachedPage();
  const thaw = freezeOrigin(t);
  await visitDuringOutage(creator);

  const runtimes = descendants(dev.pidOf("edge")).filter(({ name }) => name.endsWith("workerd"));
  assert.notEqual(runtimes.length, 0);
  for (const { pid } of runtimes) signal(pid, "SIGKILL");
  await waitFor("workerd to die", () => !runtimes.some(isRunning));
  await dev.untilAnswers("/health");

  await visitDuringOutage(creator);
  thaw();
  await drained(dev);
  await waitForOverview(creator, { views: 4 * VISITS, anonymousViews: 2 * VISITS, visitors: 2 * VISITS });
});

test("wrangler writes no visitor's address or raw id to the data folder or the terminal", async () => {
  const [address, visitorId] = ["203.0.113.201", "raw-visitor-under-wrangler"];
  await acknowledged(dev.api.with({ address }), "session", sessionBody({ visitorId }));
  await drained(dev);
  assert.deepEqual(filesHolding(dev.dataDir, [address, visitorId]), []);
  assert.ok(!dev.output.includes(address) && !dev.output.includes(visitorId));
});
