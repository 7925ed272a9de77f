import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { expectAlive, expectAudit, expectRevoked, REFRESH_COOKIE, refreshCookie } from "../auth/checks.ts";
import { operationsOf } from "../openapi/operations.ts";
import { sessionBody, times } from "../support/beacons.ts";
import {
  type Api,
  addLink,
  expectError,
  expectInvalid,
  expectOk,
  freshAddress,
  loadPage,
  startLintel,
  waitForOverview,
} from "../support/index.ts";
import { expectFields, tally } from "../support/values.ts";

const lintel = await startLintel({
  settings: { rate_limits: { "GET /api/v1/creators/me": { limit: 4, windowSeconds: 600 } } },
});
const creator = await lintel.creator();
const { api, creatorId } = creator;
const operations = operationsOf((await lintel.api.get("/openapi/full.json")).body);

const numberOf = (route: string): number => operations.get(route.replace(" ", " /api/v1/"))["x-tx"];
const call = (caller: Api, route: string, params?: unknown, headers?: Record<string, string>) =>
  caller.post("tx", { tx: numberOf(route), params }, { headers });

test("parameters fill the path, and the rest is the body of a write or the query of a read", async () => {
  const link = { title: "Shop & more ✨", url: "https://example.com/?a=1&b=2" };
  expectOk(await call(api, "POST creators/{creatorId}/links", { creatorId, ...link }), 201);
  expectFields(expectOk(await call(api, "GET creators/{creatorId}/bio", creatorId)).links[0], link);
  const query = { creatorId, by: "browser", size: 7, tz: "Etc/GMT+5", from: null };
  assert.equal(expectOk(await call(api, "GET creators/{creatorId}/analytics/traffic", query)).size, 7);

  await lintel.creator({ username: "4711" });
  assert.equal(expectOk(await call(lintel.api, "GET bio/{username}", 4711)).username, "4711");
  assert.equal(expectOk(await call(api, "GET auth/me", null)).id, creator.id);
});

test("a value in the query cannot become another parameter", async () => {
  const traffic = (by: string) => call(api, "GET creators/{creatorId}/analytics/traffic", { creatorId, by });
  for (const by of ["browser&size=1", "browser#", "%62rowser"]) expectInvalid(await traffic(by), "by");
});

test("the reply is the route's own: its cookies, its media type and its effect on a cached page", async () => {
  const cookies = new Map<string, string>();
  const browser = lintel.api.with({ cookies });
  expectOk(await call(browser, "POST auth/login", { email: creator.email, password: creator.password }));
  expectError(await call(browser, "POST auth/refresh", {}, { origin: "https://elsewhere.example" }), 403);
  expectOk(await call(browser, "POST auth/refresh"));

  const csv = await call(api, "GET creators/{creatorId}/analytics/export", { creatorId, report: "trend" });
  assert.match(csv.headers.get("content-type") ?? "", /^text\/csv/);
  await loadPage(lintel.api, creator.username);
  expectOk(await call(api, "PATCH creators/{creatorId}/bio", { creatorId, bio: "By number" }));
  assert.match((await lintel.api.get(`/${creator.username}`)).text, /By number/);
});

test("logging out by number, where a browser sends no cookie, ends the bearer's login alone", async () => {
  const user = await lintel.user();
  const other = await lintel.login(user);
  const reply = await call(lintel.api.with({ token: user.token }), "POST auth/logout");
  expectOk(reply);
  assert.equal(refreshCookie(reply)?.value, "");
  await expectAudit(lintel, reply, "auth.logout.success", user.id);
  await expectRevoked(lintel, user);
  await expectAlive(other);
});

test("a refresh token goes before the bearer in a logout by number, and with neither nothing ends", async () => {
  const user = await lintel.user();
  const [other, bearer] = [await lintel.login(user), lintel.api.with({ token: user.token })];
  expectOk(await call(bearer, "POST auth/logout", { refreshToken: other.cookies.get(REFRESH_COOKIE) }));
  await expectRevoked(lintel, other);
  expectOk(await call(bearer, "POST auth/logout", { refreshToken: "unknown" }));
  for (const token of [undefined, "nonsense"]) expectOk(await call(lintel.api.with({ token }), "POST auth/logout"));
  await expectAlive(user);
});

test("a number that is unknown, malformed or the dispatcher's own is refused, and so are unfit params", async () => {
  expectError(await api.post("tx", { tx: 60_000 }), 404, "TX_NOT_FOUND");
  for (const tx of [undefined, "7", 1.5, -1, numberOf("POST tx")]) expectInvalid(await api.post("tx", { tx }), "tx");
  for (const body of ["{", "[]"]) expectInvalid(await api.post("tx", body), "body");
  for (const params of [[], true, "stray"]) expectInvalid(await call(api, "GET auth/me", params), "params");
  for (const params of [undefined, {}, { creatorId: {} }, { creatorId: null }]) {
    expectError(await call(api, "GET creators/{creatorId}/bio", params), 400, "VALIDATION_FAILED");
  }
  expectError(await call(api, "DELETE groups/{id}/members/{userId}", randomUUID()), 400, "VALIDATION_FAILED");
});

test("a path parameter cannot lead to another route", async () => {
  for (const username of ["", ".", ".."]) {
    expectError(await call(api, "GET bio/{username}", { username }), 400, "VALIDATION_FAILED");
  }
  const name = creator.username;
  for (const username of [
    "../auth/me",
    "..\\auth\\me",
    "%2e%2e",
    `embed/${name}`,
    `${name}?a`,
    `${name}#`,
    `${name}/`,
  ]) {
    const { status, text } = await call(api, "GET bio/{username}", { username });
    assert.ok(status === 400 || status === 404, `${username} gave ${text}`);
  }
  const shadowed = [
    await call(api, "GET users/{userId}", { userId: "profile" }),
    await api.post("tx", { tx: operations.get("GET /{username}")["x-tx"], params: "health" }),
    await api.post("tx", { tx: operations.get("GET /app/{path}")["x-tx"], params: ".." }),
  ];
  assert.deepEqual(tally(shadowed), { VALIDATION_FAILED: 3 });
});

test("a route's limit is one count, by path and by number, for a user and for an address", async () => {
  const own = await times(8, (index) => (index % 2 ? call(api, "GET creators/me") : api.get("creators/me")));
  assert.deepEqual(tally(own), { 200: 4, THROTTLE_LIMIT_EXCEEDED: 4 });
  const visitor = lintel.api.with({ address: freshAddress() });
  const register = (index: number) =>
    index % 2 ? call(visitor, "POST auth/register") : visitor.post("auth/register", {});
  assert.deepEqual(tally(await times(14, register)), { VALIDATION_FAILED: 10, THROTTLE_LIMIT_EXCEEDED: 4 });
  expectOk(await call(visitor, "GET public/platform"));
});

test("a route's body limit holds, and so does the dispatcher's", async () => {
  const session = (bytes: number) =>
    call(lintel.api, "POST analytics/session", sessionBody({ pad: "x".repeat(bytes) }));
  assert.ok(expectOk(await session(15_000)).id);
  assert.equal(expectError(await session(17_000), 413).details.maxBytes, 16_384);
  assert.equal(
    expectError(await call(api, "POST uploads/image", { pad: "x".repeat(300_000) }), 413).details.maxBytes,
    262_144,
  );
});

test("a query too long for a URL is the caller's fault", async () => {
  const { status, text } = await call(api, "GET groups", { pad: "é".repeat(120_000) });
  assert.ok(status >= 400 && status < 500, text);
});

test("If-Match and Idempotency-Key pass on", async () => {
  const { version } = expectOk(await call(api, "GET users/settings"));
  const edit = (theme: string) => call(api, "PATCH users/settings", { theme }, { "if-match": `${version}` });
  assert.equal((await edit("dark")).headers.get("etag"), `"${version + 1}"`);
  expectError(await edit("light"), 409, "VERSION_MISMATCH");

  const key = { "idempotency-key": randomUUID() };
  const make = (groupName: string) => call(api, "POST groups", { groupName }, key);
  const [first, repeat] = [await make("Band"), await make("Band")];
  assert.deepEqual([expectOk(repeat, 201), repeat.headers.get("idempotent-replay")], [first.data, "true"]);
  expectError(await make("Choir"), 409, "IDEMPOTENCY_KEY_REUSED");
  assert.equal(expectOk(await api.get("groups")).total, 1);
});

test("a beacon by number is filtered and acknowledged by the edge alone, and counted", async () => {
  const linkClicked = await addLink(creator);
  const stamp = await loadPage(lintel.api, creator.username);
  await lintel.origin.stop();
  assert.equal(
    expectOk(await call(lintel.api, "POST analytics/hit", stamp, { "user-agent": "Googlebot/2.1" })).id,
    null,
  );
  for (const hit of [stamp, { ...stamp, linkClicked }]) {
    assert.ok(expectOk(await call(lintel.api, "POST analytics/hit", hit)).id);
  }
  await lintel.origin.start();
  await waitForOverview(creator, { views: 1, clicks: 1 });
});
