import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectInvalid, expectOk, newPassword, type Reply, startLintel } from "../support/index.ts";
import {
  allDelivered,
  atOnce,
  countMails,
  DAY,
  expectExhausted,
  expectLogin,
  expectRevoked,
  logIn,
  MINUTE,
  newEmail,
  newPhone,
  otherCode,
  tally,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { addPhone, askCode, nextCode } from "./codes.ts";
import { enableTotp } from "./second-factor.ts";

const lintel = await startLintel();
const { api, outbox } = lintel;
const clock = new Clock(lintel);
const [INVALID, EXHAUSTED] = ["auth.otp.verify.invalid", "auth.otp.verify.attempts_exhausted"];

const confirm = (proof: object) => api.post("auth/password-reset/confirm", { newPassword: newPassword(), ...proof });
const forgot = async (email: string) => expectOk(await api.post("auth/forgot-password", { email }));

async function mailedCode(email: string) {
  await forgot(email);
  return { email, otpCode: await nextCode(lintel, email) };
}

/** All of a reply that is the same from one request to the next. */
function outline({ status, data, error }: Reply) {
  const { challengeId, expiresAt, resendAvailableAt, sentTo, phoneMask, ...rest } = data ?? {};
  return {
    status,
    keys: Object.keys(data ?? {}),
    rest,
    code: error?.code,
    details: Object.keys(error?.details ?? {}),
    left: error?.details.attemptsRemaining,
  };
}

test("a mailed code confirms an address, and can be resent", async () => {
  const account = await lintel.accounts.register();
  const { email } = account;
  const { challengeId, sentTo } = expectOk(await api.post("auth/send-otp", { purpose: "verify-email", email }));
  assert.ok(sentTo.includes("@") && sentTo !== email, sentTo);
  assert.equal(expectOk(await api.get(`auth/challenge/${challengeId}`)).purpose, "verify-email");
  const replaced = await nextCode(lintel, email);
  await clock.advance(MINUTE);
  expectOk(await api.post("auth/resend-otp", { challengeId }));
  const code = await nextCode(lintel, email);
  expectError(await api.post("auth/verify-otp", { challengeId, code: replaced }), 401, INVALID);
  expectError(await logIn(lintel, account), 403, "auth.login.email_not_verified");
  expectOk(await api.post("auth/verify-otp", { challengeId, code }));
  expectLogin(lintel, await logIn(lintel, account));
  expectInvalid(await api.post("auth/send-otp", { purpose: "verify-email" }), "email");
});

test("the code in the reset mail sets a password once, ends every login, and spends the link too", async () => {
  const [user, password] = [await lintel.user(), newPassword()];
  await forgot(user.email);
  const { text, token } = await outbox.nextMail(user.email, /Reset your password/);
  const proof = { email: user.email.toUpperCase(), otpCode: /(\d{6}) is your code/.exec(text)?.[1] };
  expectInvalid(await confirm({ ...proof, newPassword: "short" }), "newPassword");
  assert.equal(tally(await atOnce(3, () => confirm({ ...proof, newPassword: password }))).ok, 1);
  await expectRevoked(lintel, user);
  expectLogin(lintel, await logIn(lintel, { ...user, password }));
  assert.equal(await countMails(lintel, user.email, /password was reset/), 1);
  expectError(await api.post("auth/reset-password", { token, newPassword: newPassword() }), 400);
});

test("send-otp gives a reset code by mail or by text", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  for (const [to, asked, named] of [
    [user.email, { email: user.email }, { email: user.email }],
    [phone, { phone }, { phoneNumber: phone }],
  ] as const) {
    const password = newPassword();
    const { code } = await askCode(lintel, to, { purpose: "reset-password", ...asked });
    expectOk(await confirm({ ...named, otpCode: code, newPassword: password }));
    expectLogin(lintel, await logIn(lintel, { ...user, password }));
  }
});

test("a phone that is a second factor cannot reset the password too", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  const { code } = await askCode(lintel, phone, { purpose: "reset-password", phone });
  await enableTotp(user, clock);
  expectError(await confirm({ phoneNumber: phone, otpCode: code }), 401, INVALID);
  expectOk(await api.post("auth/send-otp", { purpose: "reset-password", phone }));
  await allDelivered(lintel);
  assert.equal(outbox.texts(phone).length, 2);
});

test("a stranger's phone on an account made with someone's address goes when its owner resets the password", async () => {
  const phone = newPhone();
  const proof = await askCode(lintel, phone, { purpose: "verify-phone-fan", phone });
  expectOk(await api.post("auth/verify-otp", proof));
  const { email } = await lintel.accounts.register({ challengeId: proof.challengeId });
  await lintel.accounts.verify(email);
  expectOk(await confirm(await mailedCode(email)));
  expectOk(await api.post("auth/otp/request", { phoneNumber: phone }));
  const otpCode = await nextCode(lintel, phone);
  expectInvalid(await api.post("auth/otp/verify", { phoneNumber: phone, otpCode }), "fullName");
});

test("a reset code is for one account, is replaced by the next, and lasts 15 minutes", async () => {
  const [{ email }, neighbour] = [await lintel.user(), await lintel.user()];
  const [older, newer] = [await mailedCode(email), await mailedCode(email)];
  expectError(await confirm(older), 401, INVALID);
  expectError(await confirm({ ...newer, email: neighbour.email }), 401, INVALID);
  await clock.advance(15 * MINUTE + 1);
  expectError(await confirm(newer), 401);
  const timely = await mailedCode(email);
  await clock.advance(14 * MINUTE);
  expectOk(await confirm(timely));
});

test("a reset code allows five guesses, and an address ten a day, on whichever route", async () => {
  const { email } = await lintel.user();
  const first = await mailedCode(email);
  const guesses = await atOnce(8, () => confirm({ email, otpCode: otherCode(first.otpCode) }));
  assert.deepEqual(tally(guesses), { [INVALID]: 5, [EXHAUSTED]: 3 });
  expectExhausted(await confirm(first), "code");

  const { challengeId, code } = await askCode(lintel, email, { purpose: "reset-password", email });
  await atOnce(5, () => api.post("auth/verify-otp", { challengeId, code: otherCode(code) }));
  expectExhausted(await confirm(await mailedCode(email)), "day");
  const third = await askCode(lintel, email, { purpose: "reset-password", email });
  expectExhausted(await api.post("auth/verify-otp", third), "day");
  await clock.advance(DAY);
  expectOk(await confirm(await mailedCode(email)));
});

test("no reply tells a known address or number from an unknown one, which is sent nothing", async () => {
  const [user, unconfirmed] = [await lintel.user(), await lintel.accounts.register()];
  const [strangeEmail, strangePhone] = [newEmail(), newPhone()];
  for (const [purpose, field, known, unknown] of [
    ["verify-email", "email", unconfirmed.email, strangeEmail],
    ["reset-password", "email", user.email, strangeEmail],
    ["reset-password", "phone", await addPhone(lintel, user), strangePhone],
  ] as const) {
    const stories = [];
    for (const to of [known, unknown]) {
      const sent = await api.post("auth/send-otp", { purpose, [field]: to });
      const { challengeId } = expectOk(sent);
      const code = otherCode(to === known ? await nextCode(lintel, to) : "000000");
      const story = [sent, await api.post("auth/verify-otp", { challengeId, code })];
      const named = { [field === "phone" ? "phoneNumber" : field]: to, otpCode: code };
      for (let count = 0; count < 5 && purpose === "reset-password"; count++) story.push(await confirm(named));
      await clock.advance(MINUTE);
      story.push(await api.post("auth/resend-otp", { challengeId }), await api.get(`auth/challenge/${challengeId}`));
      stories.push(story.map(outline));
    }
    assert.deepEqual(stories[0], stories[1], `${purpose} by ${field}`);
  }
  await allDelivered(lintel);
  assert.deepEqual([await outbox.mails(strangeEmail), outbox.texts(strangePhone)], [[], []]);
});

test("guesses after forgot-password run out alike for known and unknown addresses", async () => {
  const [{ email, otpCode }, unknown] = [await mailedCode((await lintel.user()).email), newEmail()];
  await forgot(unknown);
  const guess = async (email: string) => tally(await atOnce(6, () => confirm({ email, otpCode: otherCode(otpCode) })));
  assert.deepEqual(await guess(unknown), await guess(email));
});
