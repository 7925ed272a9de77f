import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { expectError, expectInvalid, expectOk, newPassword, startLintel, type User } from "../support/index.ts";
import {
  atOnce,
  countMails,
  expectAlive,
  expectAudit,
  expectLogin,
  expectOneWinner,
  expectRevoked,
  logIn,
  MINUTE,
  newEmail,
  WRONG_PASSWORD,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { enableTotp, firstStep } from "./second-factor.ts";
import { roomyLimits, setForTest } from "./settings.ts";

const lintel = await startLintel({ settings: { rate_limits: roomyLimits("POST /api/v1/auth/change-password") } });
const { api, outbox, sql } = lintel;
const clock = new Clock(lintel);
const BAD_LINK = "auth.reset_password.invalid_token";
const WEAK = ["Short1a", "no-upper-case1", "NO-LOWER-CASE1", "No-digit-here", `Aa1${"x".repeat(126)}`];

const forgot = (email: string) => api.post("auth/forgot-password", { email });
const reset = (token: string, password = newPassword()) =>
  api.post("auth/reset-password", { token, newPassword: password });
const change = (user: User, password = newPassword(), currentPassword = user.password) =>
  user.api.post("auth/change-password", { currentPassword, newPassword: password });

async function resetLink(email: string): Promise<string> {
  expectOk(await forgot(email));
  return (await outbox.nextMail(email, /Reset your password/)).token;
}

test("changing the password ends the other logins, and says from which device", async () => {
  const user = await lintel.user();
  const [other, password] = [await lintel.login(user), newPassword()];
  const reply = await change(user, password);
  assert.deepEqual([reply.status, reply.body], [200, { success: true }]);
  await expectAudit(lintel, reply, "auth.change_password.success", user.id);
  await expectAlive(user);
  await expectRevoked(lintel, other);
  expectError(await logIn(lintel, user), 401, "auth.login.invalid_credentials");
  expectOk(await logIn(lintel, { ...user, password }));
  const { text } = await outbox.nextMail(user.email, /Your password was changed/);
  assert.match(text, /Chrome on Windows/);
  assert.match(text, /\b20\d\d\b/);
});

test("a change needs the current password and a different, strong one", async () => {
  const user = await lintel.user({ password: "Caf\u00e9-au-lait1" });
  for (const password of WEAK) expectInvalid(await change(user, password), "newPassword");
  expectInvalid(await change(user, newPassword(), ""), "currentPassword");
  expectError(await change(user, newPassword(), WRONG_PASSWORD), 401, "auth.change_password.invalid_current");
  expectError(await change(user, WRONG_PASSWORD, WRONG_PASSWORD), 401, "auth.change_password.invalid_current");
  for (const same of [user.password, "Cafe\u0301-au-lait1"]) {
    expectError(await change(user, same), 400, "auth.change_password.same_as_current");
  }
  expectOk(await logIn(lintel, user));
});

test("of concurrent changes from one current password, one succeeds", async () => {
  const user = await lintel.user();
  expectOneWinner(await atOnce(3, () => change(user)), "auth.change_password.invalid_current");
});

test("a login that races a change does not outlive the old password", async () => {
  const user = await lintel.user();
  const [changed, logins] = await Promise.all([change(user), atOnce(4, () => logIn(lintel, user))]);
  expectOk(changed);
  for (const reply of logins) {
    if (reply.status === 200) await expectRevoked(lintel, expectLogin(lintel, reply));
    else expectError(reply, 401);
  }
});

test("a change voids a reset link that is still out", async () => {
  const user = await lintel.user();
  const token = await resetLink(user.email);
  expectOk(await change(user));
  expectError(await reset(token), 400, BAD_LINK);
});

test("asking for a reset answers alike for all, and mails only active, confirmed accounts", async () => {
  for (const [state, mails] of [
    ["deactivated = false", 1],
    ["deactivated = true", 0],
    ["email_verified = false", 0],
    ["sanction = 'BANNED'", 0],
  ] as const) {
    const { id, email } = await lintel.user();
    await sql(`UPDATE users SET ${state} WHERE id = $1`, [id]);
    const reply = await forgot(` ${email.toUpperCase()} `);
    assert.deepEqual(expectOk(reply), { message: "Password reset email sent if account exists" });
    await expectAudit(lintel, reply, "auth.forgot_password.requested", id);
    assert.equal(await countMails(lintel, email, /Reset your password/), mails, state);
  }
  const unknown = newEmail();
  const reply = await forgot(unknown);
  assert.deepEqual(expectOk(reply), { message: "Password reset email sent if account exists" });
  await expectAudit(lintel, reply, "auth.forgot_password.requested", null);
  assert.equal(await countMails(lintel, unknown, /./), 0);
});

test("a reset link points at the public address, whatever host the request named", async () => {
  const { email } = await lintel.user();
  const headers = { host: "other.test", "x-forwarded-host": "other.test" };
  expectOk(await api.post("auth/forgot-password", { email }, { headers }));
  const { links, token } = await outbox.nextMail(email, /Reset your password/);
  assert.ok(links.includes(`${lintel.url}/app/reset-password?token=${token}`), `${links}`);
});

test("a reset survives a scanner, ends every login, unlocks, and works once", async () => {
  const user = await lintel.user();
  await atOnce(5, () => logIn(lintel, { ...user, password: WRONG_PASSWORD }));
  expectError(await logIn(lintel, user), 401, "auth.login.account_locked");
  const [token, password] = [await resetLink(user.email), newPassword()];
  for (const path of ["/app/reset-password", "auth/reset-password"]) await api.get(`${path}?token=${token}`);
  for (const weak of WEAK) expectInvalid(await reset(token, weak), "newPassword");

  const reply = await reset(token, password);
  assert.deepEqual([reply.status, reply.body], [200, { success: true }]);
  await expectAudit(lintel, reply, "auth.reset_password.success", user.id);
  await expectRevoked(lintel, user);
  expectError(await logIn(lintel, user), 401, "auth.login.invalid_credentials");
  expectOk(await logIn(lintel, { ...user, password }));
  assert.match((await outbox.nextMail(user.email, /Your password was reset/)).text, /\b20\d\d\b/);
  expectError(await reset(token), 400, BAD_LINK);
});

test("a reset token that is unknown, replaced, an hour old or for something else is refused", async () => {
  const { email } = await lintel.user();
  const [replaced, latest] = [await resetLink(email), await resetLink(email)];
  const confirmation = await outbox.nextMail((await lintel.accounts.register()).email);
  for (const token of ["nonsense", randomUUID(), replaced, confirmation.token]) {
    expectError(await reset(token), 400, BAD_LINK);
  }
  await clock.advance(60 * MINUTE);
  expectError(await reset(latest), 400, BAD_LINK);
});

test("of concurrent uses of a reset link, one sets its password", async () => {
  const { email } = await lintel.user();
  const token = await resetLink(email);
  const replies = await atOnce(5, (index) => reset(token, `Racing-passw0rd-${index}`));
  const winner = replies.indexOf(expectOneWinner(replies, BAD_LINK));
  expectOk(await logIn(lintel, { email, password: `Racing-passw0rd-${winner}` }));
});

test("a reset keeps the second factor, and voids a login that waits for it", async () => {
  const user = await lintel.user();
  const { backupCodes } = await enableTotp(user, clock);
  const [tempToken, password] = [await firstStep(lintel, user), newPassword()];
  expectOk(await reset(await resetLink(user.email), password));
  const late = await api.post("auth/login/2fa", { tempToken, code: backupCodes[0] });
  expectError(late, 401, "auth.2fa.challenge_expired");
  await firstStep(lintel, { ...user, password });
});

test("a higher cost applies to new hashes, and old ones still verify", async (t) => {
  const early = await lintel.accounts.user();
  await setForTest(t, lintel, "auth.salt_rounds", 11);
  const [{ password_hash }] = await sql("SELECT password_hash FROM users WHERE id = $1", [
    (await lintel.accounts.user()).id,
  ]);
  assert.match(password_hash, /^\$argon2id\$v=19\$m=\d+,t=2,/);
  expectOk(await logIn(lintel, early));
});
