import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { expectError, expectOk, startLintel, waitFor } from "../support/index.ts";
import { atOnce, DAY, expectLogin, expectOneWinner, logIn, refresh } from "./checks.ts";
import { Clock } from "./clock.ts";
import { askCode, enableCodes, expectSecondStep, logInByText, texter, texterWithPassword } from "./codes.ts";
import { enableTotp, logInWithCode } from "./second-factor.ts";

const lintel = await startLintel({ settings: { "gdpr.delete_grace_days": 7 } });
const { api, outbox, sql } = lintel;
const clock = new Clock(lintel);

const validate = async (token: string) => expectOk(await api.get(`auth/reactivate/validate?token=${token}`));
const reactivate = (token: string) => api.post("users/reactivate", { token });

async function pausedUser(fields = {}) {
  const user = await lintel.user(fields);
  expectOk(await user.api.post("users/deactivate"));
  assert.deepEqual(expectError(await logIn(lintel, user), 401, "auth.login.account_deactivated").details, {});
  return { ...user, link: (await outbox.nextMail(user.email, /Reactivate your account/)).token };
}

async function leavingUser() {
  const user = await lintel.user();
  const { gracePeriodEnds } = expectOk(await user.api.post("gdpr/delete"));
  return { ...user, gracePeriodEnds, link: (await outbox.nextMail(user.email, /will be deleted/)).token };
}

test("logging in to a paused account mails a link, which inspecting does not spend", async () => {
  const user = await pausedUser({ email: "ursula@example.com" });
  const wanted = { valid: true, status: "paused", userMaskEmail: "u***@e***.com", deletionDate: null };
  assert.deepEqual(await validate(user.link), wanted);
  await api.get(`/app/reactivate?token=${user.link}`);
  assert.deepEqual(await validate(user.link), wanted);
  expectOk(await reactivate(user.link));
  assert.equal((await validate(user.link)).valid, false);
  expectOk(await logIn(lintel, user));
});

test("a paused account with no address gets the link's token in the refusal of its login", async () => {
  const user = await texter(lintel);
  expectOk(await user.api.post("users/deactivate"));
  const refusal = expectError(await logInByText(lintel, user.phone), 401, "auth.login.account_deactivated");
  assert.doesNotMatch(refusal.message, /mail/);
  const token = refusal.details.reactivateToken;
  assert.deepEqual(await validate(token), { valid: true, status: "paused", userMaskEmail: null, deletionDate: null });
  expectOk(await reactivate(token));
  expectError(await reactivate(token), 400, "auth.reactivate.invalid_token");
  const login = expectLogin(lintel, await logInByText(lintel, user.phone));
  assert.partialDeepStrictEqual(expectOk(await login.api.get("auth/me")), { id: user.id, status: "ACTIVE" });
});

test("with no address, the way back waits for the second factor", async () => {
  const user = await texter(lintel);
  const { app } = await enableTotp(user, clock);
  expectOk(await user.api.post("users/deactivate"));
  const first = await logInByText(lintel, user.phone);
  const { tempToken } = expectSecondStep(first);
  assert.doesNotMatch(first.text, /reactivateToken/);
  expectError(await reactivate(tempToken), 400, "auth.reactivate.invalid_token");
  const finish = (code: string) => api.post("auth/login/2fa", { tempToken, code });
  assert.deepEqual(expectError(await finish(app.wrongCode()), 401, "auth.2fa.invalid_code").details, {});

  const { details } = expectError(await finish(await app.nextCode()), 401, "auth.login.account_deactivated");
  expectOk(await reactivate(details.reactivateToken));
  expectSecondStep(await logInByText(lintel, user.phone));
});

test("a paused account with no address is still texted its second factor", async () => {
  const [user, username] = [await texterWithPassword(lintel), "resting"];
  expectOk(await user.api.patch("users/username", { username }));
  await enableCodes(lintel, user, user.phone);
  expectOk(await user.api.post("users/deactivate"));
  const { tempToken } = expectSecondStep(await api.post("auth/login", { username, password: user.password }));
  const proof = await askCode(lintel, user.phone, { purpose: "login-2fa", tempToken });
  const reply = await api.post("auth/login/2fa", { tempToken, ...proof });
  expectOk(await reactivate(expectError(reply, 401, "auth.login.account_deactivated").details.reactivateToken));
});

test("with an address, the link is mailed before any second factor", async () => {
  const user = await lintel.user();
  await enableTotp(user, clock);
  expectOk(await user.api.post("users/deactivate"));
  assert.deepEqual(expectError(await logIn(lintel, user), 401, "auth.login.account_deactivated").details, {});
  await outbox.nextMail(user.email, /Reactivate your account/);
});

test("a token that is missing, malformed, unknown or for something else is not valid", async () => {
  const other = await outbox.nextMail((await lintel.accounts.register()).email);
  for (const token of ["", "%00", "garbage", randomUUID(), other.token]) {
    assert.deepEqual(await validate(token), {
      valid: false,
      status: "expired",
      userMaskEmail: null,
      deletionDate: null,
    });
  }
  assert.equal(expectOk(await api.get("auth/reactivate/validate")).valid, false);
});

test("of concurrent uses of a link, one succeeds", async () => {
  const { link } = await pausedUser();
  expectOneWinner(await atOnce(5, () => reactivate(link)), "auth.reactivate.invalid_token");
});

test("a link cannot lift a suspension", async () => {
  const user = await pausedUser();
  await sql("UPDATE users SET sanction = 'SUSPENDED' WHERE id = $1", [user.id]);
  expectError(await reactivate(user.link), 400, "error.user.account_not_deactivated");
  expectError(await logIn(lintel, user), 401, "auth.login.account_suspended");
});

test("with a deletion pending, a login can only look, export or come back, even after a refresh", async () => {
  const user = await leavingUser();
  const first = expectLogin(lintel, await logIn(lintel, user));
  for (const login of [first, expectLogin(lintel, await refresh(lintel, first))]) {
    assert.equal(expectOk(await login.api.get("auth/me")).status, "DEACTIVATED");
    for (const path of ["auth/sessions", "auth/2fa/status", "users/profile"]) {
      expectError(await login.api.get(path), 401, "error.guard.invalid_token");
    }
  }
  expectOk(await first.api.post("gdpr/export"));
  expectOk(await first.api.delete("gdpr/delete"));
  expectOk(await (await lintel.login(user)).api.get("users/profile"));
});

test("a pending deletion does not let a login skip its second factor", async () => {
  const user = await lintel.user();
  const { backupCodes } = await enableTotp(user, clock);
  expectOk(await user.api.post("gdpr/delete"));
  const login = expectLogin(lintel, await logInWithCode(lintel, user, backupCodes[0]));
  expectError(await login.api.get("users/profile"), 401, "error.guard.invalid_token");
});

test("a link tells when the account will be erased, and then that it was", async () => {
  const user = await leavingUser();
  const pending = { valid: true, status: "pending-deletion", deletionDate: user.gracePeriodEnds };
  assert.partialDeepStrictEqual(await validate(user.link), pending);
  await clock.advance(7 * DAY + 1);
  await waitFor("the purge", async () => (await sql("SELECT 1 FROM users WHERE id = $1", [user.id])).length === 0);
  const erased = { valid: false, status: "deleted", userMaskEmail: null, deletionDate: null };
  assert.deepEqual(await validate(user.link), erased);
});

test("a link expires after 30 days", async () => {
  const { link } = await pausedUser();
  await clock.advance(30 * DAY + 1);
  assert.partialDeepStrictEqual(await validate(link), { valid: false, status: "expired" });
  expectError(await reactivate(link), 400, "auth.reactivate.invalid_token");
});
