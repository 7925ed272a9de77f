import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import {
  type Api,
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  type Login,
  newPassword,
  startLintel,
} from "../support/index.ts";
import {
  allDelivered,
  atOnce,
  countMails,
  expectAudit,
  expectLogin,
  expectOneWinner,
  HOUR,
  logIn,
  MINUTE,
  newEmail,
  newPhone,
  otherCode,
  tally,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { addPhone, askCode, enableCodes, logInByText, nextCode, resetByText, texter } from "./codes.ts";
import { enableTotp, firstStep } from "./second-factor.ts";
import { setForTest } from "./settings.ts";

const lintel = await startLintel();
const { api, outbox, sql } = lintel;
const clock = new Clock(lintel);
const [INVALID, EXHAUSTED] = ["auth.otp.verify.invalid", "auth.otp.verify.attempts_exhausted"];

const send = (phone: unknown, purpose = "verify-phone-fan", caller = api) =>
  caller.post("auth/send-otp", { phone, purpose });
const resend = (challengeId: string) => api.post("auth/resend-otp", { challengeId });
const verify = (challengeId: string, code: string) => api.post("auth/verify-otp", { challengeId, code });
const inspect = (challengeId: string) => api.get(`auth/challenge/${challengeId}`);
const remove = (login: Login) => login.api.delete("auth/phone");
const phoneOf = async (id: string) => (await sql("SELECT phone FROM users WHERE id = $1", [id]))[0].phone;

async function challenge(purpose?: string, caller?: Api, phone = newPhone()) {
  const id: string = expectOk(await send(phone, purpose, caller)).challengeId;
  return { id, phone, code: (await outbox.nextSms(phone)).code };
}

function register(challengeId: string) {
  const form = { email: newEmail(), password: newPassword(), acceptedTerms: true, acceptedPrivacy: true };
  return api.post("auth/register", { ...form, challengeId });
}

async function userWithPhoneAndTotp() {
  const user = await lintel.user();
  const { id, code, phone } = await challenge("2fa-setup", user.api);
  expectOk(await verify(id, code));
  await enableTotp(user, clock);
  return { ...user, phone };
}

async function loginChallenge(user: Awaited<ReturnType<typeof userWithPhoneAndTotp>>, phone?: string) {
  const tempToken = await firstStep(lintel, user);
  const { challengeId } = expectOk(await api.post("auth/send-otp", { purpose: "login-2fa", tempToken, phone }));
  return { tempToken, challengeId, code: (await outbox.nextSms(user.phone)).code };
}

test("a code is texted, can be looked up without showing it or the number, and works once", async () => {
  const phone = "+905551234512";
  const sent = await send(phone);
  const { challengeId, expiresAt, attemptsRemaining } = expectOk(sent);
  assert.equal(attemptsRemaining, 5);
  clock.expectIn(expiresAt, 10 * MINUTE);
  const audited = JSON.stringify(await expectAudit(lintel, sent, "auth.otp.sent", null));
  assert.ok(audited.includes("12") && !audited.includes("555123"), audited);
  const { code } = await outbox.nextSms(phone);

  const wrong = await verify(challengeId, otherCode(code));
  expectError(wrong, 401, INVALID);
  await expectAudit(lintel, wrong, "auth.otp.verify.failure", null);
  const { phoneMask, resendAvailableAt, ...state } = expectOk(await inspect(challengeId));
  assert.deepEqual(state, { challengeId, purpose: "verify-phone-fan", expiresAt, attemptsRemaining: 4 });
  assert.match(phoneMask, /^\+(90)?[ •]+(45)?12$/);
  clock.expectIn(resendAvailableAt, 60);

  const right = await verify(challengeId, code);
  assert.deepEqual(expectOk(right), { success: true });
  await expectAudit(lintel, right, "auth.otp.verify.success", null);
  expectError(await verify(challengeId, code), 401, "auth.otp.verify.already_used");
  expectError(await resend(challengeId), 404, "auth.otp.resend.not_found");
});

test("malformed requests are refused by field", async () => {
  for (const phone of [undefined, "15551234567", "+05551234567", "+1234567", "+1234567890123456", "+1 555 1234567"]) {
    expectInvalid(await send(phone), "phone");
  }
  expectInvalid(await send(newPhone(), "other"), "purpose");
  for (const code of ["12345", "1234567", "12345a"]) expectInvalid(await verify(randomUUID(), code), "code");
  expectInvalid(await verify("nonsense", "123456"), "challengeId");
  expectInvalid(await resend("nonsense"), "challengeId");
  expectInvalid(await inspect("nonsense"), "id");
});

test("an unknown id, or that of a mailed link, is no phone challenge", async () => {
  const [link] = await sql("SELECT id FROM challenges WHERE user_id = $1", [(await lintel.accounts.register()).id]);
  for (const id of [randomUUID(), link.id]) {
    expectError(await inspect(id), 404, "auth.challenge.not_found");
    expectError(await resend(id), 404, "auth.otp.resend.not_found");
    expectError(await verify(id, "123456"), 401);
  }
});

test("a challenge expires after ten minutes", async () => {
  const { id, code } = await challenge();
  await clock.advance(10 * MINUTE + 1);
  expectError(await verify(id, code), 401, "auth.otp.verify.expired");
  expectError(await inspect(id), 404, "auth.challenge.not_found");
  expectError(await resend(id), 404, "auth.otp.resend.not_found");
});

test("five guesses exhaust a code, even when they come at once", async () => {
  const { id, code } = await challenge();
  assert.deepEqual(tally(await atOnce(12, () => verify(id, otherCode(code)))), { [INVALID]: 5, [EXHAUSTED]: 7 });
  expectError(await verify(id, code), 401, EXHAUSTED);
});

test("of concurrent uses of a code, one succeeds", async () => {
  const { id, code } = await challenge();
  expectOneWinner(await atOnce(5, () => verify(id, code)), "auth.otp.verify.already_used");
});

test("a resend waits a minute, replaces the code and renews the tries, three times at most", async () => {
  const { id, phone, code: firstCode } = await challenge();
  await atOnce(5, () => verify(id, otherCode(firstCode)));
  expectError(await resend(id), 400, "auth.otp.resend.cooldown");
  let code = "";
  for (const resendCount of [1, 2, 3]) {
    await clock.advance(MINUTE);
    const replies = await atOnce(3, () => resend(id));
    const reply = expectOneWinner(replies, `auth.otp.resend.${resendCount < 3 ? "cooldown" : "cap_reached"}`);
    const { expiresAt, sentTo, ...rest } = reply.data;
    assert.match(sentTo, /^\+1[ •]+\d{4}$/);
    assert.deepEqual(rest, { challengeId: id, attemptsRemaining: 5, resendCount });
    clock.expectIn(expiresAt, 10 * MINUTE);
    assert.match((await expectAudit(lintel, reply, "auth.otp.resend.success", null)).phone, /^\+1[ •]+\d{4}$/);
    ({ code } = await outbox.nextSms(phone));
  }
  await clock.advance(MINUTE);
  expectError(await resend(id), 400, "auth.otp.resend.cap_reached");
  expectError(await verify(id, firstCode), 401, INVALID);
  expectOk(await verify(id, code));
});

test("a number gets five texts an hour, resends and concurrent requests included", async () => {
  const { id, phone } = await challenge();
  assert.deepEqual(tally(await atOnce(8, () => send(phone))), { ok: 4, "auth.otp.send.rate_limit": 4 });
  await clock.advance(MINUTE);
  expectError(await resend(id), 400, "auth.otp.send.rate_limit");
  await allDelivered(lintel);
  assert.equal(outbox.texts(phone).length, 5);
  await clock.advance(HOUR);
  expectOk(await send(phone));
});

test("texts go only to the operator's countries", async (t) => {
  const earlier = await challenge();
  await setForTest(t, lintel, "external.sms.allowed_countries", ["+44", "+90"]);
  expectOk(await send(newPhone("+44770")));
  expectError(await send(newPhone("+49151")), 400, "auth.otp.send.country_not_allowed");
  await clock.advance(MINUTE);
  expectError(await resend(earlier.id), 400, "auth.otp.send.country_not_allowed");
});

test("a verified challenge gives its number to one sign-up", async () => {
  const { id, code, phone } = await challenge();
  for (const unverified of [id, randomUUID()]) expectInvalid(await register(unverified), "challengeId");
  expectOk(await verify(id, code));
  const { data } = expectOneWinner(await atOnce(3, () => register(id)), "VALIDATION_FAILED");
  assert.equal(await phoneOf(data.userId), phone);
});

for (const purpose of ["verify-phone-profile", "2fa-setup"]) {
  test(`${purpose} needs a login, and moves the number to that account`, async () => {
    const [former, user] = [await lintel.user(), await lintel.user()];
    const phone = newPhone();
    await sql("UPDATE users SET phone = $2 WHERE id = $1", [former.id, phone]);
    expectError(await send(phone, purpose), 401, "error.guard.missing_auth_header");
    expectError(await send(phone, purpose, api.with({ token: "nonsense" })), 401, "error.guard.invalid_token");
    const { id, code } = await challenge(purpose, user.api, phone);
    assert.equal(await phoneOf(user.id), null);
    expectOk(await verify(id, code));
    assert.deepEqual([await phoneOf(user.id), await phoneOf(former.id)], [phone, null]);
    for (const { email } of [user, former]) assert.equal(await countMails(lintel, email, /phone number was/), 1);
    expectInvalid(await register(id), "challengeId");
  });
}

test("a number that several accounts verify at once ends up with one", async () => {
  const phone = newPhone();
  const challenges = [];
  for (const user of await atOnce(4, () => lintel.user()))
    challenges.push(await challenge("2fa-setup", user.api, phone));
  assert.deepEqual(tally(await Promise.all(challenges.map(({ id, code }) => verify(id, code)))), { ok: 4 });
  assert.equal((await sql("SELECT 1 FROM users WHERE phone = $1", [phone])).length, 1);
});

test("a number that is the only way into another account stays there, until that one has another", async () => {
  const [holder, user] = [await texter(lintel), await lintel.user()];
  const { phone } = holder;
  const forProfile = await challenge("verify-phone-profile", user.api, phone);
  expectError(await verify(forProfile.id, forProfile.code), 409, "auth.phone.in_use");
  const forSignUp = await challenge("verify-phone-fan", api, phone);
  expectOk(await verify(forSignUp.id, forSignUp.code));
  const accounts = await sql("SELECT count(*) FROM users");
  expectError(await register(forSignUp.id), 409, "auth.phone.in_use");
  assert.deepEqual(await sql("SELECT count(*) FROM users"), accounts);
  assert.deepEqual([await phoneOf(holder.id), await phoneOf(user.id)], [phone, null]);

  expectOk(await holder.api.patch("users/username", { username: "former-holder" }));
  expectError(await verify(forProfile.id, forProfile.code), 409, "auth.phone.in_use");
  await resetByText(lintel, phone);
  expectOk(await verify(forProfile.id, forProfile.code));
  assert.deepEqual([await phoneOf(holder.id), await phoneOf(user.id)], [null, phone]);
});

test("a number is removed once, with an alert, and then opens the account neither by old codes nor by new", async () => {
  const user = await lintel.user();
  expectError(await remove(user), 404, "auth.phone.not_set");
  const phoneNumber = await addPhone(lintel, user);
  const reset = await askCode(lintel, phoneNumber, { purpose: "reset-password", phone: phoneNumber });
  expectOk(await api.post("auth/otp/request", { phoneNumber }));
  const login = { phoneNumber, otpCode: await nextCode(lintel, phoneNumber), fullName: "Sam Texter" };

  const replies = await atOnce(3, () => remove(user));
  const removed = expectOneWinner(replies, "auth.phone.not_set");
  expectNoContent(removed);
  await expectAudit(lintel, removed, "auth.phone.removed", user.id);
  assert.equal(await countMails(lintel, user.email, /phone number was removed/), 1);
  assert.equal(await phoneOf(user.id), null);

  const confirmation = { phoneNumber, otpCode: reset.code, newPassword: newPassword() };
  expectError(await api.post("auth/password-reset/confirm", confirmation), 401, INVALID);
  expectError(await api.post("auth/otp/verify", login), 401, INVALID);
  assert.notEqual((await texter(lintel, phoneNumber)).id, user.id);
});

test("a number that is the second factor stays until that is turned off, and an authenticator's fallback may go", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  await enableCodes(lintel, user, phone);
  expectError(await remove(user), 409, "auth.phone.is_second_factor");
  assert.equal(await phoneOf(user.id), phone);
  expectOk(await user.api.post("auth/2fa/disable", { password: user.password }));
  expectNoContent(await remove(await lintel.login(user)));

  const withApp = await userWithPhoneAndTotp();
  const step = await loginChallenge(withApp);
  expectNoContent(await remove(withApp));
  expectError(await api.post("auth/login/2fa", step), 401, "auth.2fa.invalid_code");
  assert.deepEqual(expectOk(await logIn(lintel, withApp)).methods, ["totp", "backup"]);
});

test("an account with no address keeps its number until it has both a username and a password", async () => {
  const user = await texter(lintel);
  expectError(await remove(user), 409, "auth.phone.only_way_in");
  const password = await resetByText(lintel, user.phone);
  const login = expectLogin(lintel, await logInByText(lintel, user.phone));
  expectError(await remove(login), 409, "auth.phone.only_way_in");
  expectOk(await login.api.patch("users/username", { username: "phoneless" }));
  expectNoContent(await remove(login));
  expectLogin(lintel, await api.post("auth/login", { username: "phoneless", password }));
});

test("a login's code goes only to the account's own phone, and finishes one login", async () => {
  const [user, elsewhere] = [await userWithPhoneAndTotp(), newPhone()];
  assert.deepEqual(expectOk(await logIn(lintel, user)).methods, ["totp", "backup", "sms"]);
  const step = await loginChallenge(user, elsewhere);
  assert.deepEqual(outbox.texts(elsewhere), []);
  expectError(await api.post("auth/login/2fa", { ...step, code: otherCode(step.code) }), 401, "auth.2fa.invalid_code");
  assert.equal(expectOk(await inspect(step.challengeId)).attemptsRemaining, 4);
  expectLogin(lintel, await api.post("auth/login/2fa", step));
  const again = { ...step, tempToken: await firstStep(lintel, user) };
  expectError(await api.post("auth/login/2fa", again), 401, "auth.2fa.invalid_code");
});

test("wrong guesses at a login's code lock the account, on whichever route they are made", async () => {
  const user = await userWithPhoneAndTotp();
  const step = await loginChallenge(user);
  for (let count = 0; count < 5; count++)
    expectError(await verify(step.challengeId, otherCode(step.code)), 401, INVALID);
  expectError(await logIn(lintel, user), 401, "auth.login.account_locked");
  expectError(await api.post("auth/send-otp", { ...step, purpose: "login-2fa" }), 401, "auth.login.account_locked");
});

test("a code texted for another account or purpose finishes no login", async () => {
  const user = await userWithPhoneAndTotp();
  const [strangers, signUp] = [await loginChallenge(await userWithPhoneAndTotp()), await challenge()];
  const tempToken = await firstStep(lintel, user);
  for (const step of [strangers, { challengeId: signUp.id, code: signUp.code }]) {
    expectError(await api.post("auth/login/2fa", { ...step, tempToken }), 401, "auth.2fa.invalid_code");
  }
});

test("a login's code needs the first step, and a phone on the account", async () => {
  const user = await lintel.user();
  await enableTotp(user, clock);
  const ask = (tempToken: string) => api.post("auth/send-otp", { purpose: "login-2fa", phone: newPhone(), tempToken });
  expectError(await ask(randomUUID()), 401, "auth.2fa.challenge_expired");
  expectError(await ask(await firstStep(lintel, user)), 400, "auth.otp.send.no_phone");
});
