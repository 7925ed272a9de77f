import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import { expectError, expectInvalid, freshAddress, startLintel } from "../support/index.ts";
import { DAY, HOUR } from "../support/values.ts";

const lintel = await startLintel();
const [user, neighbour] = [await lintel.user(), await lintel.user()];

const ID = randomUUID();

/** Method, path, and the limit with its window if the route has one of its own. */
type Route = [method: string, path: string, limit?: number, windowSeconds?: number];

const BEARER_ROUTES: Route[] = [
  ["GET", "users/profile"],
  ["PATCH", "users/profile"],
  ["GET", "users/settings"],
  ["PATCH", "users/settings"],
  ["PATCH", "users/username", 5, HOUR],
  ["POST", "users/change-email", 3, HOUR],
  ["PATCH", "users/avatar"],
  ["POST", "users/avatar/remove"],
  ["PATCH", "users/intent"],
  ["GET", "users/attribution"],
  ["GET", "users/consent"],
  ["POST", "users/consent"],
  ["GET", "users/blocked"],
  ["POST", `users/block/${ID}`, 10, HOUR],
  ["DELETE", `users/block/${ID}`],
  ["POST", "users/appeals", 3, DAY],
  ["POST", "uploads/image"],
  ["POST", "analytics/track", 60, 60],
  ["POST", "creators/upgrade"],
  ["GET", "creators/me"],
  ["GET", `creators/${ID}/bio`],
  ["PATCH", `creators/${ID}/bio`, 30, HOUR],
  ["POST", `creators/${ID}/links`, 30, HOUR],
  ["POST", `creators/${ID}/links/reorder`, 30, HOUR],
  ["PATCH", `creators/links/${ID}`, 30, HOUR],
  ["DELETE", `creators/links/${ID}`, 30, HOUR],
  ["GET", "referral/link"],
  ["GET", "referral/dashboard", 30, 60],
  ["POST", "referral/coupon/apply", 10, 60],
  ["POST", "users/export", 3, HOUR],
  ["POST", "gdpr/export", 3, DAY],
  ["GET", `gdpr/export/${ID}/status`],
  ["GET", `gdpr/export/${ID}/download`],
  ["POST", "users/delete", 3, HOUR],
  ["DELETE", "gdpr/delete"],
  // Last, since they end the logins that try them.
  ["POST", "users/deactivate", 3, HOUR],
  ["POST", "gdpr/delete", 1, DAY],
];

const ROUTES_LIMITED_BY_ADDRESS: Route[] = [
  ["GET", "users/check-username?username=ana", 30, 60],
  ["GET", "public/announcements", 60, 60],
  ["POST", "users/reactivate", 10, HOUR],
];

const nameOf = (method: string, path: string) => `${method} ${path.replace(ID, "{id}")}`;
const bodyFor = (method: string) => (method === "GET" ? undefined : {});

test("every bearer route refuses a missing token, and one whose claims were changed", async () => {
  const [header, , signature] = user.token.split(".");
  const spliced = [header, neighbour.token.split(".")[1], signature].join(".");
  for (const [method, path] of [...BEARER_ROUTES, ["POST", "users/reactivate"] as Route]) {
    const send = (token?: string) => lintel.api.send(method, path, bodyFor(method), { token });
    expectError(await send(), 401, "error.guard.missing_auth_header");
    for (const token of ["nonsense", spliced]) expectError(await send(token), 401, "error.guard.invalid_token");
  }
});

test("an id that is no UUID is refused by its name", async () => {
  const { api } = await lintel.user();
  const routes: [string, string, string, object?][] = [
    ["POST", "users/block/7", "userId"],
    ["DELETE", "users/block/7", "userId"],
    ["GET", "gdpr/export/7/status", "id"],
    ["GET", "gdpr/export/7/download", "id"],
    ["GET", "creators/7/bio", "creatorId"],
    ["PATCH", "creators/7/bio", "creatorId", {}],
    ["POST", "creators/7/links", "creatorId", { title: "Shop", url: "https://example.com/" }],
    ["POST", "creators/7/links/reorder", "creatorId", { linkIds: [] }],
    ["PATCH", "creators/links/7", "linkId", {}],
    ["DELETE", "creators/links/7", "linkId"],
  ];
  for (const [method, path, field, body] of routes) expectInvalid(await api.send(method, path, body), field);
});

test("a token whose user is gone gets the route's own 404, or else 401", async () => {
  const { id, api, password } = await lintel.user();
  await lintel.sql("DELETE FROM users WHERE id = $1", [id]);
  const routes: [string, string, object?][] = [
    ["GET", "users/profile"],
    ["PATCH", "users/profile", { bio: "Hello" }],
    ["GET", "users/attribution"],
    ["PATCH", "users/intent", { intent: "FAN" }],
    ["PATCH", "users/username", { username: "ghost" }],
    ["POST", "users/deactivate"],
    ["POST", "users/reactivate", {}],
    ["POST", "users/delete", { password }],
  ];
  for (const [method, path, body] of routes) {
    expectError(await api.send(method, path, body), 404, "error.user.not_found");
  }
  const change = { newEmail: "ghost@example.com", password };
  expectError(await api.post("users/change-email", change), 404, "user.change_email.not_found");
  expectError(await api.get("users/settings"), 401, "error.guard.invalid_token");
});

for (const route of [...BEARER_ROUTES, ...ROUTES_LIMITED_BY_ADDRESS]) {
  const [method, path, limit, windowSeconds] = route;
  if (!limit || !windowSeconds) continue;
  const isByUser = BEARER_ROUTES.includes(route);

  test(`${nameOf(method, path)} allows each ${isByUser ? "user" : "address"} ${limit} in ${windowSeconds} s`, async () => {
    const [caller, other] = isByUser
      ? [user.api, neighbour.api]
      : [lintel.api.with({ address: freshAddress() }), lintel.api];
    const replies = await times(limit + 1, () => caller.send(method, path, bodyFor(method)));
    const [refused, ...alsoRefused] = replies.filter(({ status }) => status === 429);
    assert.ok(refused, "none was refused");
    assert.equal(alsoRefused.length, 0);
    assert.ok(replies.every(({ status }) => status < 500));

    const { retryAfter } = expectError(refused, 429, "THROTTLE_LIMIT_EXCEEDED").details;
    assert.equal(refused.headers.get("retry-after"), String(retryAfter));
    assert.ok(retryAfter > windowSeconds - 60 && retryAfter <= windowSeconds, `retryAfter is ${retryAfter}`);
    assert.notEqual((await other.send(method, path, bodyFor(method))).status, 429);
  });
}
