import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeJwt } from "jose";
import { expectError, expectInvalid, expectNoContent, expectOk, Random, startLintel } from "../support/index.ts";
import {
  atOnce,
  DAY,
  expectAlive,
  expectLogin,
  expectRevoked,
  logIn,
  MINUTE,
  newPhone,
  refreshCookie,
  WRONG_PASSWORD,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { askCode } from "./codes.ts";
import { enableTotp } from "./second-factor.ts";
import { setForTest } from "./settings.ts";

const lintel = await startLintel();
const { api } = lintel;
const clock = new Clock(lintel);
const [INVALID, LOCKED] = ["auth.login.invalid_credentials", "auth.login.account_locked"];
const NO_TOKEN = "error.guard.invalid_token";

const byName = (username: string, password = WRONG_PASSWORD) => api.post("auth/login", { username, password });
const relogin = (token: string) => api.post("auth/relogin", undefined, { token });

test("username takes a username or an address, in any case", async () => {
  const { username, email, password } = await lintel.accounts.user();
  for (const name of [username, ` ${username.toUpperCase()} `, email.toUpperCase()]) {
    expectLogin(lintel, await byName(name, password));
  }
  expectInvalid(await api.post("auth/login", { password }), "email");
});

test("guesses by name and by address count to one lockout, and an unknown name locks alike", async () => {
  const user = await lintel.accounts.user();
  for (const names of [
    [user.username, user.email, user.username.toUpperCase(), user.email, user.username],
    ["nobody", "Nobody", "nobody ", "NOBODY", "nobody"],
  ]) {
    for (const name of names) expectError(await byName(name), 401, INVALID);
    expectError(await byName(names[0] as string, user.password), 401, LOCKED);
  }
  expectError(await logIn(lintel, user), 401, LOCKED);
});

test("logout-all ends every login of the caller, and no one else's", async () => {
  const [user, neighbour] = [await lintel.accounts.user(), await lintel.accounts.user()];
  const other = await lintel.login(user);
  const reply = await api.post("auth/logout-all", undefined, { token: user.token });
  assert.deepEqual([reply.status, reply.text, refreshCookie(reply)?.value], [204, "", ""]);
  for (const login of [user, other]) await expectRevoked(lintel, login);
  await expectAlive(neighbour);
  expectError(await api.post("auth/logout-all"), 401, "error.guard.missing_auth_header");
});

test("logout-all also ends the adding of a phone, which would be a way back in", async () => {
  const [user, phone] = [await lintel.accounts.user(), newPhone()];
  const proof = await askCode(lintel, phone, { purpose: "verify-phone-profile", phone }, user.api);
  expectNoContent(await user.api.post("auth/logout-all"));
  expectError(await api.post("auth/verify-otp", proof), 401);
});

test("users who ask at once each get their own answer, whether live, logged out, suspended or erased", async () => {
  const askers: { token: string; answer: string }[] = [];
  for (const [index, user] of (await atOnce(9, () => lintel.accounts.user())).entries()) {
    const { id, token } = user;
    if (index % 3 === 0) {
      const ended = await lintel.login(user);
      expectOk(await ended.api.post("auth/logout"));
      askers.push({ token, answer: `200 ${id}` }, { token: ended.token, answer: `401 ${NO_TOKEN}` });
    } else if (index % 3 === 1) {
      // Not by staff, who would end the login too.
      await lintel.sql("UPDATE users SET sanction = 'SUSPENDED' WHERE id = $1", [id]);
      askers.push({ token, answer: "403 error.guard.account_suspended" });
    } else {
      await lintel.sql("DELETE FROM users WHERE id = $1", [id]);
      askers.push({ token, answer: "404 error.user.not_found" });
    }
  }
  const random = new Random(1);
  const asks = Array.from({ length: 250 }, () => random.pick(askers));
  // The edge spaces requests out. Straight at the origin, more of them share a query.
  for (const way of [api, lintel.internal]) {
    const replies = await Promise.all(asks.map(({ token }) => way.get("users/profile", { token })));
    assert.deepEqual(
      replies.map(({ status, data, error }) => `${status} ${error?.code ?? data.id}`),
      asks.map(({ answer }) => answer),
    );
  }
});

test("a logout holds from the next request, though others with its token are under way", async () => {
  const { token, api: own } = await lintel.accounts.user();
  const ask = () => lintel.internal.get("users/profile", { token });
  let isOut = false;
  const askers = atOnce(8, async () => {
    while (!isOut) await ask();
    return ask();
  });
  const logout = await own.post("auth/logout").finally(() => {
    isOut = true;
  });
  expectOk(logout);
  for (const reply of [await ask(), ...(await askers)]) expectError(reply, 401, NO_TOKEN);
});

test("relogin gives a new access token for the same login, and nothing that lasts longer", async () => {
  const user = await lintel.accounts.user();
  await clock.advance(10 * MINUTE);
  const reply = await relogin(user.token);
  const { accessToken: token, ...rest } = expectOk(reply);
  assert.deepEqual([rest, refreshCookie(reply)], [{ expiresIn: 900 }, undefined]);
  await clock.advance(10 * MINUTE);
  expectError(await relogin(user.token), 401, NO_TOKEN);
  const { sessions } = expectOk(await api.get("auth/sessions", { token }));
  assert.deepEqual([sessions.length, sessions[0].isCurrent], [1, true]);

  expectOk(await user.api.post("auth/logout"));
  expectError(await relogin(token), 401, NO_TOKEN);
});

test("a chain of relogins ends when its login does", async (t) => {
  await setForTest(t, lintel, "auth.refresh_token_ttl_days", 1);
  await setForTest(t, lintel, "auth.access_token_ttl_seconds", DAY);
  const user = await lintel.accounts.user();
  const [{ expires_at: end }] = await lintel.sql("SELECT expires_at FROM logins WHERE user_id = $1", [user.id]);
  await clock.advance(DAY - 5 * MINUTE);
  const { accessToken: token, expiresIn } = expectOk(await relogin(user.token));
  assert.ok(expiresIn <= 5 * MINUTE && Number(decodeJwt(token).exp) * 1000 <= end.getTime(), `it lasts ${expiresIn} s`);
  await clock.advance(5 * MINUTE + 1);
  expectError(await relogin(token), 401, NO_TOKEN);
});

test("a token that only runs out its time cannot be renewed, nor can an appeal token", async () => {
  const user = await lintel.accounts.user();
  await enableTotp(user, clock);
  expectOk(await user.api.get("auth/me"));
  expectError(await relogin(user.token), 401, NO_TOKEN);
  await lintel.sql("UPDATE users SET sanction = 'BANNED' WHERE id = $1", [user.id]);
  expectError(await relogin((await logIn(lintel, user)).error.details.appealToken), 401, NO_TOKEN);
});
