import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { pageviewBody, sessionBody, times } from "../support/beacons.ts";
import {
  type Api,
  expectError,
  expectOk,
  freshAddress,
  newPassword,
  type Reply,
  startLintel,
  waitFor,
} from "../support/index.ts";

const THREE = { limit: 3, windowSeconds: 60 };
const lintel = await startLintel({
  settings: { rate_limits: { "GET /api/v1/creators/me": THREE, "GET /embed/{username}": THREE, "GET /app": THREE } },
});

const from = (address = freshAddress()): Api => lintel.api.with({ address });
const openSession = (api: Api) => api.post("analytics/session", sessionBody());

async function admitted(count: number, send: (index: number) => Promise<Reply>): Promise<number> {
  return (await times(count, send)).filter(({ status }) => status !== 429).length;
}

const ID = randomUUID();
const LIMITS: [name: string, limit: number, windowSeconds: number, send: (api: Api) => Promise<Reply>][] = [
  ["session", 10, 60, openSession],
  ["pageview", 30, 60, (api) => api.post("analytics/pageview", pageviewBody(ID))],
  ["heartbeat", 5, 30, (api) => api.patch(`analytics/session/${ID}/heartbeat`)],
  ["leave", 10, 60, (api) => api.patch(`analytics/pageview/${ID}/leave`, { duration: 1 })],
  ["register", 10, 3_600, (api) => api.post("auth/register", {})],
  ["login", 20, 3_600, (api) => api.post("auth/login", {})],
  ["verify-email", 20, 3_600, (api) => api.post("auth/verify-email", {})],
];

for (const [name, limit, windowSeconds, send] of LIMITS) {
  test(`${name} admits exactly ${limit} concurrent requests, and says when to come back`, async () => {
    const api = from();
    assert.equal(await admitted(limit + 20, () => send(api)), limit);
    const refused = await send(api);
    const { retryAfter } = expectError(refused, 429, "THROTTLE_LIMIT_EXCEEDED").details;
    assert.equal(refused.headers.get("retry-after"), String(retryAfter));
    assert.ok(retryAfter > windowSeconds / 2 && retryAfter <= windowSeconds, `retryAfter is ${retryAfter}`);
    assert.notEqual((await send(from())).status, 429);
  });
}

test("hits, and routes with no limit of their own, admit 600 a minute", async () => {
  const api = from();
  for (const send of [() => api.post("analytics/hit", {}), () => api.get("/robots.txt")]) {
    let total = 0;
    for (let round = 0; round < 10; round++) total += await admitted(61, send);
    assert.equal(total, 600);
  }
});

test("each session at an address has its own limit, under the address's backstop", async () => {
  const api = from();
  let total = 0;
  for (let round = 0; round < 10; round++) {
    total += await admitted(61, () => api.post("analytics/pageview", pageviewBody(randomUUID())));
  }
  assert.equal(total, 600);
});

test("a login's refreshes count together through its rotations, and apart from others at its address", async () => {
  const [address, ana, ben] = [freshAddress(), await lintel.user(), await lintel.user()];
  assert.equal(await admitted(70, () => from(address).post("auth/refresh", {})), 70);
  for (let count = 0; count < 60; count++) expectOk(await ana.api.post("auth/refresh", {}, { address }));
  expectError(await ana.api.post("auth/refresh", {}, { address }), 429);
  expectOk(await ben.api.post("auth/refresh", {}, { address }));
  expectOk(await ana.api.post("auth/renew", {}, { address }));
  expectOk(await ana.api.post("auth/logout", {}, { address }));
});

test("wrong codes count for a whole address, exactly, however many are sent at once", async () => {
  const api = from();
  const guess = () => api.post("auth/login/2fa", { tempToken: randomUUID(), code: "123456" });
  const replies = await times(80, guess);
  assert.equal(replies.filter(({ status }) => status === 429).length, 30);
  assert.ok(replies.every(({ status, headers }) => status < 500 && !headers.has("x-lintel-mistake")));
});

test("typos do not use up a user's three changes of password, but fifteen of them stop a guesser", async () => {
  const change = (api: Api, currentPassword: string, next = newPassword()) =>
    api.post("auth/change-password", { currentPassword, newPassword: next });
  const [ana, thief] = [await lintel.user(), await lintel.user()];
  for (let count = 0; count < 3; count++) assert.ok((await change(ana.api, "a typo")).status < 429);
  expectError(await change(ana.api, ana.password, "short"), 400);
  expectOk(await change(ana.api, ana.password));

  for (let count = 0; count < 15; count++) assert.ok((await change(thief.api, "a guess")).status < 429);
  expectError(await change(thief.api, thief.password), 429);
});

test("a page or the app is loaded far more than 600 times, and past its limit a browser gets a page", async () => {
  const [api, { username }] = [from(), await lintel.creator()];
  for (const path of [`/${username}`, "/app/login"]) {
    for (let round = 0; round < 7; round++) assert.equal(await admitted(100, () => api.get(path)), 100);
  }
  for (const path of [`/embed/${username}`, "/app"]) {
    assert.equal(await admitted(5, () => api.get(path)), 3);
    const refused = await api.get(path, { headers: { accept: "text/html,*/*" } });
    assert.deepEqual([refused.status, refused.headers.has("retry-after")], [429, true]);
    assert.match(refused.text, /<h1>Too many requests/);
  }
});

test("routes count apart, but a beacon's two methods and its trailing slash count together", async () => {
  const api = from();
  const leave = (index: number) => `analytics/pageview/${ID}/leave${index % 3 ? "" : "/"}`;
  assert.equal(
    await admitted(20, (index) => api.send(index % 2 ? "POST" : "PATCH", leave(index), { duration: 1 })),
    10,
  );
  assert.equal(await admitted(20, () => openSession(api)), 10);
});

for (const [kind, addresses, total] of [
  ["two addresses of one IPv6 /64 share a limit", ["2001:db8::1", "2001:DB8:0:0:ffff::2"], 10],
  ["two IPv6 networks do not share a limit", ["2001:db8:0:1::1", "2001:db8:0:2::1"], 20],
  ["an IPv4 address shares a limit with its mapped form", ["::ffff:192.0.2.1", "192.0.2.1"], 10],
  ["two mapped addresses do not share a limit", ["::ffff:192.0.2.2", "::ffff:192.0.2.3"], 20],
] as const) {
  test(kind, async () => {
    assert.equal(await admitted(30, (index) => openSession(from(addresses[index % 2]))), total);
  });
}

test("a bearer route counts per user, across addresses and logins, up to the operator's limit", async () => {
  const [ana, ben] = await Promise.all([lintel.user(), lintel.user()]);
  const logins = [ana, await lintel.login(ana)];
  assert.equal(await admitted(8, (index) => lintel.api.get("creators/me", { token: logins[index % 2]?.token })), 3);
  assert.equal(await admitted(8, () => ben.api.get("creators/me")), 3);
});

test("a long window survives kill -9 of the edge", async () => {
  const api = from();
  assert.equal(await admitted(6, () => api.post("auth/register", {})), 6);
  await lintel.edge.kill();
  await lintel.edge.start();
  assert.equal(await admitted(10, () => api.post("auth/register", {})), 4);
});

test("a changed limit reaches the running edge, and a window that has ended admits again", async () => {
  await lintel.setSetting("rate_limits", { "POST /api/v1/analytics/session": { limit: 1, windowSeconds: 2 } });
  const blocked = await waitFor("the new limit", async () => {
    const api = from();
    return (await admitted(2, () => openSession(api))) === 1 && api;
  });
  await waitFor("the window to end", async () => (await openSession(blocked)).status === 200);
});

test("unless a proxy's header is trusted, a client cannot choose its address", async () => {
  await lintel.resetSetting("rate_limits");
  lintel.stack.edgeVars.LINTEL_CLIENT_IP_HEADER = undefined;
  await lintel.edge.restart();
  const disguised = () => ({ headers: { "x-forwarded-for": freshAddress(), "x-real-ip": freshAddress() } });
  assert.equal(await admitted(15, () => lintel.api.post("auth/register", {}, disguised())), 10);
});
