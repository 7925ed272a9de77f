import assert from "node:assert/strict";
import { test } from "node:test";
import { visit as visitNow } from "../support/beacons.ts";
import { addLink, type Json, loadPage, startLintel, waitFor } from "../support/index.ts";
import { deliver, event, HOUR_MS, hit, MINUTE_MS, report, settle, visit } from "./client.ts";

const lintel = await startLintel();

const minuteOf = (time: number) => time - (time % MINUTE_MS);

test("a visit through the edge becomes active", async () => {
  const creator = await lintel.creator();
  assert.equal((await report(creator, "realtime")).active, 0);
  await visitNow(lintel.api, await loadPage(lintel.api, creator.username));
  await waitFor("the visit", async () => {
    const { active, points } = await report(creator, "realtime");
    return active === 1 && points.some((point: Json) => point.views === 1 && point.visitors === 1);
  });
});

test("a session is active, once, while any of its beacons is under five minutes old", async () => {
  const [creator, other] = [await lintel.creator(), await lintel.creator()];
  const [pageId, linkId] = [creator.bioPageId, await addLink(creator)];
  const [longAgo, tooOld, lately] = [HOUR_MS, 5 * MINUTE_MS + 1_000, 4 * MINUTE_MS];
  const beacons: Record<string, (time: number, sessionId: string, pageviewId: string) => object> = {
    heartbeat: (time, sessionId) => event("heartbeat", time, { sessionId }),
    view: (time, sessionId) => event("pageview", time, { sessionId, pageId, url: "/a", path: "/a" }),
    click: (time, sessionId) => event("pageview", time, { sessionId, pageId, linkId, url: "/a", path: "/a" }),
    leave: (time, _, pageviewId) => event("leave", time, { pageviewId, duration: 9 }),
  };
  let active = 0;
  for (const [name, beacon] of Object.entries(beacons)) {
    const [session, view] = visit(creator, Date.now() - longAgo);
    const [othersSession, othersView] = visit(other, Date.now() - longAgo);
    const ago = (age: number) => beacon(Date.now() - age, session.id, view.id);
    await deliver(lintel, [session, view, ago(tooOld), hit(creator, Date.now())]);
    await deliver(lintel, [othersSession, othersView, beacon(Date.now(), othersSession.id, othersView.id)]);
    assert.equal((await report(creator, "realtime")).active, active, `before a fresh ${name}`);
    await deliver(lintel, [ago(lately), ago(lately - 1)]);
    assert.equal((await report(creator, "realtime")).active, ++active, `after a fresh ${name}`);
  }
});

test("there is a point for each of the last 30 minutes, whether or not they are summarised", async () => {
  const creator = await lintel.creator();
  const linkId = await addLink(creator);
  const now = minuteOf(Date.now());
  const ago = (minutes: number) => now - minutes * MINUTE_MS;
  await deliver(lintel, [
    ...[hit(creator, ago(31)), hit(creator, ago(20) - 1), hit(creator, ago(20)), hit(creator, ago(20), { linkId })],
    ...[...visit(creator, ago(20)), ...visit(creator, now)],
  ]);
  const busy = new Map([
    [ago(21), { views: 1, clicks: 0, visitors: 0 }],
    [ago(20), { views: 2, clicks: 1, visitors: 1 }],
    [now, { views: 1, clicks: 0, visitors: 1 }],
  ]);
  const expectPoints = async () => {
    const { points } = await report(creator, "realtime");
    const last = Date.parse(points.at(-1).start);
    assert.ok(now <= last && last <= Date.now());
    const starts = Array.from({ length: 30 }, (_, index) => last - (29 - index) * MINUTE_MS);
    assert.deepEqual(
      points.map((point: Json) => ({ ...point, start: Date.parse(point.start) })),
      starts.map((start) => ({ start, views: 0, clicks: 0, visitors: 0, ...busy.get(start) })),
    );
  };
  await expectPoints();
  await settle(lintel);
  await expectPoints();
});
