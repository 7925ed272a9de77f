import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { expectError, expectInvalid, expectOk, type Json, type Login, startLintel, waitFor } from "../support/index.ts";
import {
  atOnce,
  countMails,
  DAY,
  expectAlive,
  expectAudit,
  expectLogin,
  expectRevoked,
  IPHONE_UA,
  logIn,
  MINUTE,
  REFRESH_COOKIE,
  refresh,
  refreshCookie,
} from "./checks.ts";

const lintel = await startLintel({ settings: { "cors.allowed_origins": ["https://friend.test"] } });
const { api, sql } = lintel;
const [INVALID, REUSED] = ["auth.refresh.invalid_token", "auth.refresh.token_reuse_detected"];

const list = async (login: Login): Promise<Json[]> => expectOk(await login.api.get("auth/sessions")).sessions;
const idOf = async (login: Login): Promise<string> => (await list(login)).find(({ isCurrent }) => isCurrent).id;

test("a refresh rotates the cookie, and stays one login", async () => {
  const user = await lintel.accounts.user();
  const id = await idOf(user);
  const reply = await refresh(lintel, user);
  const renewed = expectLogin(lintel, reply);
  assert.notDeepEqual(renewed.cookies, user.cookies);
  await expectAudit(lintel, reply, "auth.refresh.success", user.id);
  assert.deepEqual(
    (await list(renewed)).map((login) => login.id),
    [id],
  );
});

test("a native client gets its refresh token in the body, and a cookie never does", async () => {
  const { email, password, cookies } = await lintel.accounts.user();
  const headers = { "x-client": "native" };
  const first = expectOk(await api.post("auth/login", { email, password }, { headers }));
  const second = expectOk(await api.post("auth/refresh", { refreshToken: first.refreshToken }));
  assert.ok(second.refreshToken && second.refreshToken !== first.refreshToken);
  expectLogin(lintel, await api.post("auth/refresh", { refreshToken: "ignored" }, { cookies, headers }));
  expectOk(await api.post("auth/logout", { refreshToken: second.refreshToken }));
  expectError(await api.post("auth/refresh", { refreshToken: second.refreshToken }), 401, INVALID);
});

test("a refresh token that is missing, unknown or an access token is refused", async () => {
  const user = await lintel.accounts.user();
  for (const body of [undefined, {}, { refreshToken: "unknown" }, { refreshToken: user.token }]) {
    expectError(await api.post("auth/refresh", body), 401, INVALID);
  }
  const token = user.cookies.get(REFRESH_COOKIE);
  expectError(await api.get("auth/me", { token }), 401, "error.guard.invalid_token");
});

test("five tabs that refresh at once all get the same new cookie", async () => {
  const user = await lintel.accounts.user();
  const tabs = (await atOnce(5, () => refresh(lintel, user))).map((reply) => expectLogin(lintel, reply));
  assert.equal(new Set(tabs.map(({ cookies }) => cookies.get(REFRESH_COOKIE))).size, 1);
  await lintel.advanceClock(11);
  await expectAlive(tabs[0] as Login);
});

test("within the grace, a token two rotations old yields the current one", async () => {
  const user = await lintel.accounts.user();
  const current = expectLogin(lintel, await refresh(lintel, expectLogin(lintel, await refresh(lintel, user))));
  assert.deepEqual(expectLogin(lintel, await refresh(lintel, user)).cookies, current.cookies);
});

test("reuse after the grace ends every login, and alerts the owner and the operator once", async () => {
  const [user, bystander] = [await lintel.accounts.user(), await lintel.accounts.user()];
  const other = await lintel.login(user);
  const renewed = expectLogin(lintel, await refresh(lintel, user));
  await lintel.advanceClock(11);
  const reply = await refresh(lintel, user);
  const { correlationId } = expectError(reply, 401, REUSED);
  await expectAudit(lintel, reply, REUSED, user.id);
  for (const login of [renewed, other]) await expectRevoked(lintel, login);
  await expectAlive(bystander);
  const isWarning = (line: string) => line.includes(correlationId) && /"level":"warn/i.test(line);
  await waitFor("a warning in the log", () => lintel.logs.lines("origin").some(isWarning));

  const afterwards = await lintel.login(user);
  expectError(await refresh(lintel, user), 401, INVALID);
  await expectAlive(afterwards);
  assert.equal(await countMails(lintel, user.email, /logged out everywhere/), 1);
});

test("a suspended or banned account cannot refresh", async () => {
  for (const sanction of ["SUSPENDED", "BANNED"]) {
    const user = await lintel.accounts.user();
    await sql("UPDATE users SET sanction = $2 WHERE id = $1", [user.id, sanction]);
    expectError(await refresh(lintel, user), 401, "auth.refresh.account_suspended");
  }
});

test("a cookie is refused from a foreign site, and accepted from ours and the operator's", async () => {
  const { cookies } = await lintel.accounts.user();
  for (const path of ["auth/refresh", "auth/logout"]) {
    for (const origin of ["https://foreign.test", "null"]) {
      expectError(await api.post(path, {}, { cookies, headers: { origin } }), 403, "error.guard.foreign_origin");
    }
  }
  for (const origin of [lintel.url, "https://friend.test"]) {
    expectOk(await api.post("auth/refresh", {}, { cookies, headers: { origin } }));
  }
});

test("a foreign site's form can neither set the cookie nor clear it", async () => {
  const { email, password, cookies } = await lintel.accounts.user();
  const headers = { origin: "https://foreign.test", "content-type": "text/plain" };
  for (const [path, body] of [
    ["auth/login", { email, password }],
    ["auth/refresh", { refreshToken: cookies.get(REFRESH_COOKIE) }],
    ["auth/logout", {}],
  ] as const) {
    assert.equal(refreshCookie(await api.post(path, body, { headers })), undefined, path);
  }
});

test("logging out ends that login alone, and clears the cookie", async () => {
  const user = await lintel.accounts.user();
  const other = await lintel.login(user);
  const reply = await api.post("auth/logout", undefined, { cookies: new Map(user.cookies) });
  assert.deepEqual(expectOk(reply), { message: "Logged out successfully" });
  assert.equal(refreshCookie(reply)?.value, "");
  for (const wanted of ["max-age=0", "path=/api/v1/auth"]) assert.ok(refreshCookie(reply)?.attributes.includes(wanted));
  await expectAudit(lintel, reply, "auth.logout.success", user.id);
  await expectRevoked(lintel, user);
  await expectAlive(other);
});

test("logging out succeeds with no token or an unknown one", async () => {
  for (const body of [undefined, {}, { refreshToken: "unknown" }]) expectOk(await api.post("auth/logout", body));
});

test("logging out by path with only a bearer token ends nothing, even if it claims to come by number", async () => {
  const user = await lintel.accounts.user();
  for (const headers of [{}, { "x-lintel-dispatched": "1" }]) {
    expectOk(await api.post("auth/logout", {}, { token: user.token, headers }));
  }
  await expectAlive(user);
});

test("the list names each live login's device and masked address", async () => {
  const user = await lintel.accounts.user();
  const { email, password } = user;
  const from = (address: string) =>
    api.post("auth/login", { email, password }, { address, headers: { "user-agent": IPHONE_UA } });
  const phone = expectLogin(lintel, await from("192.0.2.77"));
  expectOk(await from("2001:db8:1:2:aaaa:bbbb:cccc:dddd"));
  expectOk(await user.api.post("auth/logout"));
  await lintel.advanceClock(5 * MINUTE);
  expectOk(await phone.api.post("auth/refresh"));

  const logins = await list(phone);
  assert.deepEqual(logins.map(({ isCurrent }) => isCurrent).sort(), [false, true]);
  const { id: _, createdAt, lastActiveAt, ...current } = logins.find(({ isCurrent }) => isCurrent);
  assert.deepEqual(current, { device: "Safari on iOS", ipMasked: "192.0.2.***", location: null, isCurrent: true });
  assert.ok(Date.parse(lastActiveAt) - Date.parse(createdAt) >= 5 * MINUTE * 1000);
  assert.match(logins.find(({ isCurrent }) => !isCurrent).ipMasked, /^2001:db8:[12:]*\*/);
});

test("a login is marked active by any call", async () => {
  const user = await lintel.accounts.user();
  await lintel.advanceClock(10 * MINUTE);
  expectOk(await user.api.get("auth/me"));
  const [{ createdAt, lastActiveAt }] = await list(user);
  assert.ok(Date.parse(lastActiveAt) - Date.parse(createdAt) >= 10 * MINUTE * 1000);
});

test("revoking another login ends its tokens at once", async () => {
  const user = await lintel.accounts.user();
  const other = await lintel.login(user);
  const path = `auth/sessions/${await idOf(other)}`;
  const reply = await user.api.delete(path);
  assert.deepEqual([reply.status, reply.body], [200, { success: true }]);
  await expectAudit(lintel, reply, "auth.sessions.revoke.success", user.id);
  await expectRevoked(lintel, other);
  await expectAlive(user);
});

test("the current login, a stranger's, an unknown one and a malformed id cannot be revoked", async () => {
  const [user, stranger] = [await lintel.accounts.user(), await lintel.accounts.user()];
  for (const caller of [user.api, api.with({ token: user.token })]) {
    expectError(await caller.delete(`auth/sessions/${await idOf(user)}`), 400, "auth.sessions.cannot_revoke_current");
  }
  for (const id of [await idOf(stranger), randomUUID()]) {
    expectError(await user.api.delete(`auth/sessions/${id}`), 404, "auth.sessions.not_found");
  }
  expectInvalid(await user.api.delete("auth/sessions/nonsense"), "id");
  await expectAlive(stranger);
});

test("revoking all spares the caller and other people", async () => {
  const [user, stranger] = [await lintel.accounts.user(), await lintel.accounts.user()];
  const others = await atOnce(2, () => lintel.login(user));
  const reply = await user.api.post("auth/sessions/revoke-all");
  assert.deepEqual([reply.status, reply.body], [200, { success: true }]);
  assert.equal((await expectAudit(lintel, reply, "auth.sessions.revoke_all.success", user.id)).count, 2);
  for (const login of others) await expectRevoked(lintel, login);
  for (const login of [user, stranger]) await expectAlive(login);
});

test("an access token lasts 15 minutes, and a login 30 days from its last refresh", async () => {
  const user = await lintel.accounts.user();
  const idle = await lintel.login(user);
  await lintel.advanceClock(15 * MINUTE);
  expectError(await user.api.get("auth/me"), 401, "error.guard.invalid_token");
  await lintel.advanceClock(29 * DAY);
  const renewed = expectLogin(lintel, await refresh(lintel, user));
  await lintel.advanceClock(2 * DAY);
  expectError(await refresh(lintel, idle), 401, INVALID);
  assert.equal((await list(expectLogin(lintel, await refresh(lintel, renewed)))).length, 1);
});

test("behind an https address the cookie is Secure", async () => {
  const user = await lintel.accounts.user();
  lintel.stack.originEnv.LINTEL_PUBLIC_URL = "https://links.test";
  await lintel.origin.restart();
  assert.ok(refreshCookie(await logIn(lintel, user))?.attributes.includes("secure"));
});
