import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { BROWSER_UA, expectError, expectInvalid, expectOk, startLintel, waitFor } from "../support/index.ts";
import {
  atOnce,
  countMails,
  DAY,
  expectAudit,
  expectLogin,
  IPHONE_UA,
  logIn,
  MINUTE,
  newEmail,
  refresh,
  refreshCookie,
  tally,
  WRONG_PASSWORD,
} from "./checks.ts";
import { setForTest } from "./settings.ts";

const lintel = await startLintel();
const { api, outbox, sql } = lintel;
const [INVALID, LOCKED] = ["auth.login.invalid_credentials", "auth.login.account_locked"];

const guess = (email: string) => logIn(lintel, { email, password: WRONG_PASSWORD });

async function fail(email: string, times: number): Promise<void> {
  for (let count = 0; count < times; count++) expectError(await guess(email), 401, INVALID);
}

test("a login gives an access token and a cookie that scripts cannot read", async () => {
  const user = await lintel.accounts.user({ displayName: "Ana" });
  const reply = await logIn(lintel, { ...user, email: ` ${user.email.toUpperCase()} ` });
  const login = expectLogin(lintel, reply);
  assert.ok(refreshCookie(reply)?.attributes.includes(`max-age=${30 * DAY}`));
  assert.ok(!refreshCookie(reply)?.attributes.includes("secure"), "the cookie must work on http://localhost");
  assert.match(reply.headers.get("cache-control") ?? "", /no-store/);
  await expectAudit(lintel, reply, "auth.login.success", user.id);
  assert.partialDeepStrictEqual(expectOk(await login.api.get("auth/me")), {
    id: user.id,
    email: user.email,
    username: user.username,
    displayName: "Ana",
    avatarUrl: null,
    status: "ACTIVE",
    emailVerified: true,
    twoFactorEnabled: false,
  });
});

test("a malformed login is refused by field", async () => {
  expectInvalid(await api.post("auth/login", { email: "nobody", password: "x" }), "email");
  expectInvalid(await api.post("auth/login", { email: newEmail() }), "password");
  expectError(await api.post("auth/login", '{"email":'), 400, "VALIDATION_FAILED");
});

test("a wrong password and an unknown address get the same answer, and both are audited", async () => {
  const user = await lintel.accounts.user();
  const [wrong, unknown] = [await guess(user.email), await guess(newEmail())];
  assert.deepEqual(
    { ...expectError(wrong, 401, INVALID), correlationId: "" },
    { ...expectError(unknown, 401, INVALID), correlationId: "" },
  );
  assert.equal(refreshCookie(wrong), undefined);
  await expectAudit(lintel, wrong, "auth.login.failure", user.id);
  await expectAudit(lintel, unknown, "auth.login.failure", null);
});

test("every character of a long password counts, and its Unicode form does not", async () => {
  const long = await lintel.accounts.user({ password: `Aa1${"x".repeat(96)}y` });
  expectError(await logIn(lintel, { ...long, password: `Aa1${"x".repeat(96)}z` }), 401, INVALID);
  const accented = await lintel.accounts.user({ password: "Caf\u00e9-au-lait1" });
  expectOk(await logIn(lintel, { ...accented, password: "Cafe\u0301-au-lait1" }));
});

test("only a device not seen before causes an alert", async () => {
  const { email, password } = await lintel.accounts.user();
  for (const agent of [BROWSER_UA, IPHONE_UA, IPHONE_UA]) {
    expectOk(await api.post("auth/login", { email, password }, { headers: { "user-agent": agent } }));
  }
  assert.equal(await countMails(lintel, email, /New login/), 1);
  assert.match((await outbox.nextMail(email, /New login/)).text, /Safari on iOS/);
});

test("five failures lock the account for 30 minutes, and its owner is told once", async () => {
  const user = await lintel.accounts.user();
  await fail(user.email, 4);
  await expectAudit(lintel, await guess(user.email), "auth.login.locked", user.id);
  const refused = await logIn(lintel, user);
  expectError(refused, 401, LOCKED);
  await expectAudit(lintel, refused, "auth.login.failure", user.id);
  expectOk(await refresh(lintel, user));
  await lintel.advanceClock(29 * MINUTE);
  expectError(await guess(user.email), 401, LOCKED);
  await lintel.advanceClock(MINUTE);
  await fail(user.email, 1);
  expectOk(await logIn(lintel, user));
  assert.equal(await countMails(lintel, user.email, /account is locked/), 1);
});

test("an unknown address locks like a known one, and gets no mail", async () => {
  const [known, unknown] = [(await lintel.accounts.user()).email, newEmail()];
  const errors = [];
  for (const email of [known, unknown]) {
    await fail(email, 5);
    errors.push(Object.keys(expectError(await guess(email), 401, LOCKED).details));
  }
  assert.deepEqual(errors[0], errors[1]);
  assert.equal(await countMails(lintel, unknown, /./), 0);
});

test("failures are forgotten after 15 minutes, and after a login", async () => {
  const user = await lintel.accounts.user();
  await fail(user.email, 4);
  await lintel.advanceClock(15 * MINUTE + 1);
  await fail(user.email, 4);
  expectOk(await logIn(lintel, user));
  await fail(user.email, 4);
  expectOk(await logIn(lintel, user));
});

test("concurrent guesses get no more than five tries", async () => {
  const { email } = await lintel.accounts.user();
  assert.deepEqual(tally(await atOnce(15, () => guess(email))), { [INVALID]: 5, [LOCKED]: 10 });
  assert.equal(await countMails(lintel, email, /account is locked/), 1);
});

test("concurrent logins with the right password lock nothing", async () => {
  const user = await lintel.accounts.user();
  assert.deepEqual(tally(await atOnce(10, () => logIn(lintel, user))), { ok: 10 });
});

test("the operator sets how many failures lock", async (t) => {
  await setForTest(t, lintel, "auth.lockout_threshold", 2);
  const user = await lintel.accounts.user();
  await fail(user.email, 2);
  expectError(await logIn(lintel, user), 401, LOCKED);
});

for (const [change, status, code] of [
  ["email_verified = false", 403, "auth.login.email_not_verified"],
  ["sanction = 'SUSPENDED'", 401, "auth.login.account_suspended"],
  ["sanction = 'BANNED'", 401, "auth.login.account_suspended"],
  ["deactivated = true", 401, "auth.login.account_deactivated"],
  ["deactivated = true, sanction = 'BANNED'", 401, "auth.login.account_suspended"],
] as const) {
  test(`with ${change}, only the right password learns of ${code}`, async () => {
    const user = await lintel.accounts.user();
    await sql(`UPDATE users SET ${change} WHERE id = $1`, [user.id]);
    await fail(user.email, 1);
    const reply = await logIn(lintel, user);
    expectError(reply, status, code);
    assert.equal(refreshCookie(reply), undefined);
    await expectAudit(lintel, reply, "auth.login.failure", user.id);
  });
}

test("a suspended account gets a token that can only appeal", async () => {
  const user = await lintel.accounts.user();
  await sql("UPDATE users SET sanction = 'SUSPENDED' WHERE id = $1", [user.id]);
  const { details } = expectError(await logIn(lintel, user), 401, "auth.login.account_suspended");
  assert.deepEqual([details.status, details.reason], ["SUSPENDED", null]);
  const appellant = api.with({ token: details.appealToken });
  for (const path of ["auth/me", "auth/sessions", "users/profile"]) {
    expectError(await appellant.get(path), 401, "error.guard.invalid_token");
  }
  expectOk(await appellant.post("users/appeals", { type: "ban", reason: "I believe this was a mistake." }), 201);
  expectError(await user.api.get("auth/sessions"), 403, "error.guard.account_suspended");
});

test("a flood of logins takes bounded memory, and other requests are answered meanwhile", async () => {
  const user = await lintel.accounts.user();
  let unanswered = 300;
  const flood = atOnce(unanswered, () => guess(newEmail()).finally(() => unanswered--));
  await waitFor("the flood to reach the origin", () => unanswered < 295, { intervalMs: 5 });
  expectOk(await user.api.get("auth/me"));
  assert.ok(unanswered > 0, "another request had to wait for the whole flood");
  for (const reply of await flood) {
    if (reply.status === 503) assert.ok(Number(reply.headers.get("retry-after")) > 0, reply.text);
    else expectError(reply, 401, INVALID);
  }
  // One hash takes 46 MiB, so 300 at once would take more than 13 GiB.
  const peakKiB = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${lintel.origin.pid}/status`, "utf8"))?.[1]);
  const allowedMiB = 300 + 50 * Math.min(8, availableParallelism());
  assert.ok(peakKiB < allowedMiB * 1024, `the origin grew to ${peakKiB} KiB`);
  expectOk(await logIn(lintel, user));
});
