import assert from "node:assert/strict";
import { test } from "node:test";
import { drained, pageviewBody, sessionBody, visit } from "../support/beacons.ts";
import { BROWSER_UA, loadPage, Random, startLintel } from "../support/index.ts";

const lintel = await startLintel();
const { api } = lintel;
const creator = await lintel.creator({ username: "ana" });
const stamp = await loadPage(api, "ana");

const ODD_VALUES = [
  ...[null, true, 0, -1, 1.5, 2 ** 31, 2 ** 53, 1e308, -1e-320, [], {}, [[1]], { a: null }],
  ...["", " ", "\0", "a\0b", "\ud83d", "\ude00\ud83d", "😀".repeat(300), "é".repeat(3_000), "\\u0000", "'; --", "%C0"],
  ...["00000000-0000-0000-0000-000000000000", "ffffffff-ffff-ffff-ffff-ffffffffffff", "https://", "https://é.\0/"],
];

test("a path that is no page gets the 404 page", async () => {
  const paths = ["/%C0", "/%", "/%00", "/ana%20", "/ana%2F", "/an%C3%A1", "/ana//", "/ana/x/y", "/..%2f"];
  for (const path of [...paths, `/${"a".repeat(5_000)}`, "/embed/%C0"]) {
    const reply = await api.get(path);
    assert.equal(reply.status, 404, path);
    assert.match(reply.headers.get("content-type") ?? "", /text\/html/, path);
  }
});

test("a broken path parameter or query is the client's error, in the envelope", async () => {
  const reports = `creators/${creator.creatorId}/analytics/overview`;
  for (const path of ["creators/%C0/analytics/overview", "%C0", `${reports}?from=%C0`, `${reports}?tz=%00`]) {
    const reply = await creator.api.get(path);
    assert.ok([400, 404].includes(reply.status) && reply.error, `${reply.request}: ${reply.status} ${reply.text}`);
  }
});

test("a header that is not ASCII, or not even UTF-8, changes nothing", async () => {
  const names = ["referer", "cookie", "accept-language", "origin", "cf-ipcity", "cf-ipcountry", "cf-connecting-ip"];
  for (const value of ["S\u00e3o Paulo \u00ff", Buffer.from("東京 😀").toString("latin1")]) {
    const headers = {
      ...Object.fromEntries(names.map((name) => [name, value])),
      "user-agent": `${BROWSER_UA} ${value}`,
    };
    assert.equal((await api.get("/ana", { headers })).status, 200);
    assert.equal((await api.post("analytics/hit", stamp, { headers })).status, 200);
    assert.equal((await api.get("auth/me", { token: creator.token, headers })).status, 200);
    assert.equal((await api.get("auth/me", { token: value })).status, 401);
  }
});

test("no value in any field of a beacon causes a server error, or an event that cannot be stored", async () => {
  const { sessionId, pageviewId } = await visit(api, stamp);
  const arrival = ["referrer", "utmSource", "utmTerm", "device", "language", "timezone"];
  const beacons = [
    {
      path: "session",
      body: sessionBody(stamp),
      more: [...arrival, "os", "osVersion", "screenWidth", "connectionType"],
    },
    { path: "hit", body: stamp, more: [...arrival, "hitId", "linkClicked"] },
    { path: "pageview", body: pageviewBody(sessionId), more: ["title", "bioPageId", "linkClicked", "hitId"] },
    { path: `pageview/${pageviewId}/leave`, body: { duration: 1 }, more: ["scrollDepth"] },
  ];
  const random = new Random("odd beacons");
  for (const { path, body, more } of beacons) {
    for (const field of [...Object.keys(body), ...more]) {
      const values = random.shuffle(ODD_VALUES).slice(0, path.endsWith("leave") ? undefined : 14);
      const replies = await Promise.all(
        values.map((value) => api.post(`analytics/${path}`, { ...body, [field]: value })),
      );
      for (const reply of replies) {
        const namesField = reply.status === 400 && reply.error.message.includes(field);
        assert.ok(reply.status === 200 || namesField, `${reply.request}, ${field}: ${reply.status} ${reply.text}`);
      }
    }
  }
  await drained(lintel);
  assert.deepEqual(await lintel.analyticsSql("SELECT event, reason FROM set_aside_events"), []);
});

test("none of that made the Worker or the origin panic", () => {
  assert.doesNotMatch(lintel.logs.text(), /panic|RuntimeError|Uncaught/i);
});
