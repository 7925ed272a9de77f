// What Cloudflare does to a Worker, and one machine does not.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { afterEach, test } from "node:test";
import { gunzipSync } from "node:zlib";
import { makeDistant } from "../../tools/bench/distant/edge.ts";
import type { Conditions } from "../../tools/bench/distant/protocol.ts";
import { acknowledged, currentBucket, drained, sessionBody, stampFor } from "../support/beacons.ts";
import { BROWSER_UA, expectError, expectOk, loadPage, readStamp, startLintel, waitFor } from "../support/index.ts";
import { Tap } from "../support/tap.ts";

const tap = await Tap.start();
const lintel = await startLintel({
  edgeVars: { LINTEL_ORIGIN_URL: tap.url, LINTEL_SHARDS: "1" },
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
  },
});
const [creator, edge] = [await lintel.creator(), await makeDistant(lintel.dataDir, lintel.edge, lintel.api)];
const api = lintel.api.with({ timeoutMs: 4_000 });
await acknowledged(api, "session", sessionBody());

/** The Worker's clock only ever goes forward. */
let clockAheadMs = 0;
const set = (conditions: Conditions) => edge.set({ ...conditions, clockAheadMs });
function afterIdling(conditions: Conditions) {
  clockAheadMs += 20_000;
  return set(conditions);
}
afterEach(() => set({}));

const callsTo = async (start: string) =>
  (await edge.calls()).map(({ name }) => name).filter((name) => name.startsWith(start));
const timesStored = async (id: string) =>
  (await lintel.analyticsSql("SELECT 1 FROM sessions WHERE id = $1", [id])).length;

test("a fresh page waits for no object, a cold one for its store alone, and a beacon for its shard alone", async () => {
  await loadPage(api, creator.username);
  await set({ held: "." });
  await loadPage(api, creator.username);

  await afterIdling({ held: "^(?!pages)" });
  const stamp = await loadPage(api, creator.username);
  assert.deepEqual([await callsTo("pages"), await callsTo("shard")], [["pages-0"], []]);

  await afterIdling({ held: "^(?!shard)" });
  await acknowledged(api, "hit", stamp);
  assert.deepEqual(await callsTo("shard"), ["shard-0"]);
});

test("an isolate that has been idle takes no beacon once tracking is off, and takes one once it is on", async () => {
  const isTaken = async () => {
    await afterIdling({});
    return expectOk(await api.post("analytics/session", sessionBody())).id !== null;
  };
  const polls = () => tap.passed.filter(({ path, status }) => path === "/internal/snapshot" && status).length;
  for (const isOn of [false, true]) {
    await lintel.setSetting("analytics.tracking_enabled", isOn);
    const before = polls();
    await waitFor("the store to have seen it", () => polls() >= before + 2);
    assert.equal(await isTaken(), isOn);
  }
});

test("a running isolate follows its variables, out of an error and on to a new secret", async () => {
  await set({ variables: { LINTEL_EDGE_SECRET: "" } });
  assert.match(expectError(await api.get("/health"), 503).message, /LINTEL_EDGE_SECRET/);
  await set({});
  await loadPage(api, creator.username);

  const secret = "a new secret of at least 32 characters";
  await set({ variables: { LINTEL_TRACKING_SECRET: secret } });
  const stamp = await loadPage(api, creator.username);
  assert.ok(stamp.tokenBucket >= currentBucket());
  assert.deepEqual(stamp, stampFor(secret, creator.bioPageId, stamp.tokenBucket));
  await acknowledged(api, "hit", stamp);
});

test("every object is asked for at the operator's location, which must be one that exists", async () => {
  await afterIdling({ variables: { LINTEL_LOCATION_HINT: "weur" } });
  await acknowledged(api, "hit", await loadPage(api, creator.username));
  const hints = (await edge.calls()).filter(({ name }) => name !== "metrics");
  assert.deepEqual(
    new Set(hints.map(({ name, locationHint }) => `${name} ${locationHint}`)),
    new Set(["settings weur", "pages-0 weur", "shard-0 weur"]),
  );

  await set({ variables: { LINTEL_LOCATION_HINT: "europe" } });
  assert.match(expectError(await api.get("/health"), 503).message, /LINTEL_LOCATION_HINT must be one of wnam/);
});

test("a restarted shard is tried once more, and an event that so arrives twice is stored once", async () => {
  await afterIdling({ fault: { names: "shard", times: 1, flags: { retryable: true }, arrives: true } });
  const id = await acknowledged(api, "session", sessionBody());
  assert.deepEqual(await callsTo("shard"), ["shard-0", "shard-0"]);
  await drained(lintel);
  assert.equal(tap.events().filter((event) => event.id === id).length, 2);
  assert.equal(await timesStored(id), 1);
});

test("an overloaded shard is not tried again, and its beacon is not acknowledged", async () => {
  await set({ fault: { names: "shard", times: 1, flags: { retryable: true, overloaded: true } } });
  assert.equal(expectOk(await api.post("analytics/session", sessionBody())).id, null);
  assert.deepEqual(await callsTo("shard"), ["shard-0"]);
  await waitFor("the drop to be reported", async () => (await callsTo("shard")).length > 1);
});

test("the clients of a shard that fails go to its spare, and with neither the edge is not ready", async () => {
  await set({ fault: { names: "shard-0", times: 1_000 } });
  const id = await acknowledged(api, "session", sessionBody());
  expectOk(await creator.api.get("users/profile"));
  expectOk(await api.get("/ready"));
  await waitFor("the spare to deliver", () => timesStored(id));
  assert.match((await lintel.cli(["doctor"])).stdout, /FAIL +spool: shard 0 does not answer/);

  await afterIdling({ fault: { names: "shard", times: 1_000 } });
  assert.equal(expectOk(await api.post("analytics/session", sessionBody())).id, null);
  assert.match(expectError(await api.get("/ready"), 503).message, /No shard/);
  await loadPage(api, creator.username);
});

test("with no store at all, pages and tokens go by the origin, and the edge says that it is not ready", async () => {
  const other = await lintel.creator();
  await afterIdling({ fault: { names: "pages|settings", times: 1_000 } });
  await loadPage(api, other.username);
  expectOk(await other.api.get("users/profile"));
  assert.deepEqual(expectError(await api.get("/ready"), 503).details.stores, ["pages-0", "settings"]);
  assert.match((await lintel.cli(["doctor"])).stdout, /FAIL +store: pages-0 does not answer/);
});

test("a beacon is stored although its sender hangs up while it waits", async () => {
  // This beacon has a token, so it waits for the settings before it even reaches a shard.
  await afterIdling({ held: "settings" });
  const user = await lintel.user();
  const sessionId = await acknowledged(api, "session", sessionBody());
  const socket = connect(lintel.stack.port, "127.0.0.1");
  const headers = ["host: localhost", `user-agent: ${BROWSER_UA}`, `authorization: Bearer ${user.token}`];
  const asked = (await callsTo("settings")).length;
  socket.write(`PATCH /api/v1/analytics/session/${sessionId}/identify HTTP/1.1\r\n${headers.join("\r\n")}\r\n\r\n`);
  await waitFor("it to wait", async () => (await callsTo("settings")).length > asked);
  await once(socket.resetAndDestroy(), "close");
  await api.get("/__conditions");

  await set({});
  const identified = () => lintel.analyticsSql("SELECT 1 FROM identifications WHERE session_id = $1", [sessionId]);
  await waitFor("the beacon to be stored", async () => (await identified()).length === 1);
});

test("nothing between the two halves may keep or rewrite a reply, and the edge says who it is", async () => {
  const { username } = await lintel.creator({ username: "dj.mp3" });
  const page = await api.get(`/${username}`);
  assert.match(page.headers.get("cache-control") ?? "", /no-transform/);
  for (const path of [
    "/internal/pages/dj.mp3",
    "/internal/pages/gone.mp3",
    "/internal/snapshot",
    "/api/v1/bio/dj.mp3",
  ]) {
    assert.equal((await lintel.internal.get(path)).headers.get("cache-control"), "no-store", path);
  }
  await api.get("/robots.txt", { headers: { "user-agent": undefined } });
  for (const { path, headers } of tap.passed) {
    assert.match(headers["user-agent"] ?? "", /^(Lintel|Mozilla)/, path);
    assert.equal(headers["cache-control"], "no-cache", path);
  }
});

test("since no proxy may, the edge compresses a page for those who take gzip", async () => {
  const load = (codings?: string) => api.get(`/${creator.username}`, { headers: { "accept-encoding": codings } });
  for (const codings of ["gzip, deflate, br", "br;q=1.0, gzip;q=0.8"]) {
    const { headers, bytes } = await load(codings);
    assert.deepEqual([headers.get("content-encoding"), headers.get("vary")], ["gzip", "Accept-Encoding"]);
    assert.equal(readStamp(gunzipSync(bytes).toString()).bioPageId, creator.bioPageId);
    assert.match(headers.get("content-security-policy") ?? "", /script-src/);
  }
  for (const codings of [undefined, "identity", "gzip;q=0"]) {
    assert.equal(readStamp((await load(codings)).text).bioPageId, creator.bioPageId);
  }
});

test("plain HTTP is redirected when the public URL is https, except for health checks", async () => {
  const plain = api.with({ headers: { "x-forwarded-proto": "http" } });
  assert.equal((await plain.get(`/${creator.username}`)).status, 200);

  lintel.stack.originEnv.LINTEL_PUBLIC_URL = "https://links.example.com";
  await lintel.origin.restart();
  const moved = await waitFor("the redirect", async () => {
    await afterIdling({});
    const reply = await plain.get(`/${creator.username}?utm_source=qr`);
    return reply.status === 301 && reply;
  });
  assert.equal(moved.headers.get("location"), `https://links.example.com/${creator.username}?utm_source=qr`);
  assert.equal((await plain.post("auth/login", {})).status, 308);
  assert.equal((await plain.get("/health")).status, 200);
  for (const headers of [{ "cf-visitor": '{"scheme":"https"}' }, { "x-forwarded-proto": undefined }]) {
    assert.equal((await plain.get(`/${creator.username}`, { headers })).status, 200);
  }
});
