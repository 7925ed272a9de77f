import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { acknowledged, drained, pageviewBody, sessionBody, times, visit } from "../support/beacons.ts";
import {
  addLink,
  expectError,
  expectInvalid,
  expectOk,
  freshAddress,
  loadPage,
  startLintel,
  waitForOverview,
} from "../support/index.ts";
import { expectColumns, expectTimeOfRequest, storedRow } from "./stored.ts";

const lintel = await startLintel();
const { api } = lintel;

async function newPage() {
  const creator = await lintel.creator();
  const linkId = await addLink(creator);
  const stamp = await loadPage(api, creator.username);
  const expectFigures = async (figures: Record<string, number>) => {
    await drained(lintel);
    await waitForOverview(creator, figures);
  };
  return { creator, linkId, stamp, bioPageId: stamp.bioPageId, expectFigures };
}

test("a pageview is answered with its id and time, and is stored even for an unknown session", async () => {
  const sentAt = Date.now();
  const body = pageviewBody(randomUUID(), { title: "Ana\0 \ud83d" });
  const { id, enteredAt } = expectOk(await api.post("analytics/pageview", body));
  expectTimeOfRequest(enteredAt, sentAt);
  const columns = { url: "https://example.com/ana", path: "/ana", title: "Ana \ufffd" };
  expectColumns(await storedRow(lintel, "pageviews", id), columns);
});

test("pageviews, hits and leaves name their missing or wrong fields", async () => {
  expectInvalid(await api.post("analytics/pageview", {}), "sessionId", "url", "path");
  expectInvalid(await api.post("analytics/hit", {}), "bioPageId", "trackingToken");
  const leave = `analytics/pageview/${randomUUID()}/leave`;
  for (const duration of [undefined, null, -1, "5"]) expectInvalid(await api.patch(leave, { duration }), "duration");
  expectInvalid(await api.patch(leave, { duration: 1, scrollDepth: -1 }), "scrollDepth");
});

test("an id that is unknown, or no id at all, is no error", async () => {
  const { token } = await lintel.user();
  assert.deepEqual(expectOk(await api.post("analytics/pageview", pageviewBody("nonsense"))), { id: null });
  for (const id of ["nonsense", "%C0", randomUUID()]) {
    for (const path of [`session/${id}/heartbeat`, `session/${id}/identify`, `pageview/${id}/leave`]) {
      assert.deepEqual(expectOk(await api.patch(`analytics/${path}`, { duration: 1 }, { token })), { ok: true });
    }
  }
});

test("a second view or a click ends the bounce, and a click is no view", async () => {
  const { stamp, bioPageId, linkId, expectFigures } = await newPage();
  const [returning, clicking] = await times(4, () => visit(api, stamp));
  await acknowledged(api, "pageview", pageviewBody(returning?.sessionId ?? "", { bioPageId }));
  await acknowledged(api, "pageview", pageviewBody(clicking?.sessionId ?? "", { bioPageId, linkClicked: linkId }));
  await expectFigures({ views: 5, clicks: 1, sessions: 4, bounceRate: 0.5, clickRate: 0.2 });
});

test("nothing counts for a page without its token, nor for a link that is not its own", async () => {
  const [mine, other] = await Promise.all([newPage(), newPage()]);
  const sessions = [{}, other.stamp].map((fields) => acknowledged(api, "session", sessionBody(fields)));
  for (const sessionId of [...(await Promise.all(sessions)), randomUUID()]) {
    await acknowledged(api, "pageview", pageviewBody(sessionId, { bioPageId: mine.bioPageId }));
    await acknowledged(
      api,
      "pageview",
      pageviewBody(sessionId, { bioPageId: mine.bioPageId, linkClicked: mine.linkId }),
    );
  }
  for (const linkClicked of [other.linkId, "nonsense"]) await api.post("analytics/hit", { ...mine.stamp, linkClicked });
  await mine.expectFigures({ views: 0, clicks: 0, sessions: 0, bounceRate: 0, avgDuration: 0, clickRate: 0 });
  await waitForOverview(other.creator, { clicks: 0 });
});

test("each heartbeat adds 30 seconds, by PATCH or POST", async () => {
  const { stamp, expectFigures } = await newPage();
  const { sessionId } = await visit(api, stamp);
  for (const method of ["PATCH", "POST", "PATCH"]) {
    assert.deepEqual(expectOk(await api.send(method, `analytics/session/${sessionId}/heartbeat`)), { ok: true });
  }
  await expectFigures({ avgDuration: 90 });
});

test("a leave is clamped, and the latest one wins, by PATCH or POST", async () => {
  const { stamp, expectFigures } = await newPage();
  const { pageviewId } = await visit(api, stamp);
  const path = `analytics/pageview/${pageviewId}/leave`;
  assert.deepEqual(expectOk(await api.patch(path, { duration: 9_999, scrollDepth: 250 })), { ok: true });
  await expectFigures({ avgDuration: 3_600 });
  const rows = await lintel.analyticsSql("SELECT scroll_depth FROM leaves WHERE pageview_id = $1", [pageviewId]);
  assert.deepEqual(rows, [{ scroll_depth: 100 }]);
  expectOk(await api.post(path, { duration: 12.5 }, { headers: { "content-type": "text/plain" } }));
  await expectFigures({ avgDuration: 12.5 });
});

test("identify needs a login, and takes the user from its token", async () => {
  const user = await lintel.user();
  const sessionId = await acknowledged(api, "session", sessionBody());
  const path = `analytics/session/${sessionId}/identify`;
  expectError(await api.patch(path), 401, "error.guard.missing_auth_header");
  assert.deepEqual(expectOk(await user.api.patch(path, { userId: randomUUID() })), { ok: true });
  await drained(lintel);
  const rows = await lintel.analyticsSql("SELECT user_id FROM identifications WHERE session_id = $1", [sessionId]);
  assert.deepEqual(rows, [{ user_id: user.id }]);
});

test("a hit and a pageview that share a hitId are one view in either order, and clicks stand apart", async () => {
  const { stamp, bioPageId, linkId, expectFigures } = await newPage();
  const sessionId = await acknowledged(api, "session", sessionBody(stamp));
  const hit = (fields: object) => acknowledged(api, "hit", { ...stamp, ...fields });
  const pageview = (hitId: string) => acknowledged(api, "pageview", pageviewBody(sessionId, { bioPageId, hitId }));
  await Promise.all([hit({ hitId: "hit first" }), pageview("pageview first"), hit({}), hit({})]);
  await expectFigures({ views: 4, anonymousViews: 3 });
  await Promise.all([pageview("hit first"), hit({ hitId: "pageview first" })]);
  await times(2, () => hit({ hitId: "hit first", linkClicked: linkId }));
  await expectFigures({ views: 4, anonymousViews: 2, clicks: 2, sessions: 1 });
});

test("200 people behind one address who all consent are 200 views", async () => {
  const { stamp, bioPageId, expectFigures } = await newPage();
  const wifi = api.with({ address: freshAddress() });
  await times(200, async (person) => {
    const hitId = `load ${person}`;
    await acknowledged(wifi, "hit", { ...stamp, hitId });
    const sessionId = (await wifi.post("analytics/session", sessionBody(stamp))).data?.id;
    if (sessionId) await acknowledged(wifi, "pageview", pageviewBody(sessionId, { bioPageId, hitId }));
  });
  await expectFigures({ views: 200, anonymousViews: 190, sessions: 10 });
});
