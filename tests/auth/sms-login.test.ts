import assert from "node:assert/strict";
import { test } from "node:test";
import { during } from "../peers/stand-in.ts";
import { startTwilio } from "../peers/twilio.ts";
import { expectError, expectInvalid, expectOk, freshAddress, startLintel, waitFor } from "../support/index.ts";
import {
  allDelivered,
  atOnce,
  expectExhausted,
  expectLogin,
  HOUR,
  logIn,
  MINUTE,
  newPhone,
  otherCode,
  tally,
  WRONG_PASSWORD,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { addPhone, askCode, enableCodes, expectSecondStep, nextCode, texterWithPassword } from "./codes.ts";
import { configure, setForTest } from "./settings.ts";

const lintel = await startLintel();
const { api, sql } = lintel;
const clock = new Clock(lintel);
const [INVALID, EXHAUSTED] = ["auth.otp.verify.invalid", "auth.otp.verify.attempts_exhausted"];
const LOCKED = "auth.login.account_locked";

const request = (phoneNumber: unknown, options = {}) => api.post("auth/otp/request", { phoneNumber }, options);
const verify = (proof: object) => api.post("auth/otp/verify", { fullName: "Sam Texter", ...proof });

async function texted(phoneNumber = newPhone()) {
  expectOk(await request(phoneNumber));
  return { phoneNumber, otpCode: await nextCode(lintel, phoneNumber) };
}

test("the first code makes an account once it has a name, and the next finds it", async () => {
  const referrer = await lintel.accounts.register();
  const [{ referral_code: referralCode }] = await sql("SELECT referral_code FROM users WHERE id = $1", [referrer.id]);
  const proof = await texted();
  expectInvalid(await api.post("auth/otp/verify", proof), "fullName");
  expectInvalid(await verify({ ...proof, profileType: "admin" }), "profileType");
  const first = await verify({ ...proof, referralCode });
  const me = expectOk(await expectLogin(lintel, first).api.get("auth/me"));
  assert.deepEqual([first.data.isNewUser, me.displayName, me.email], [true, "Sam Texter", null]);
  const attributed = await sql("SELECT referred_by FROM attributions WHERE user_id = $1", [me.id]);
  assert.deepEqual(attributed, [{ referred_by: referrer.id }]);

  const second = await verify({ ...(await texted(proof.phoneNumber)), fullName: "Someone Else" });
  assert.ok(!second.data?.isNewUser);
  const again = expectOk(await expectLogin(lintel, second).api.get("auth/me"));
  assert.deepEqual([again.id, again.displayName], [me.id, "Sam Texter"]);
});

test("a new account's name takes 150 characters", async () => {
  const [proof, fullName] = [await texted(), "é".repeat(150)];
  expectInvalid(await verify({ ...proof, fullName: `${fullName}e` }), "fullName");
  const login = expectLogin(lintel, await verify({ ...proof, fullName }));
  assert.equal(expectOk(await login.api.get("users/me")).fullName, fullName);
});

test("a profile type can be chosen at the first login, and gives no role", async () => {
  expectOk(await (await lintel.admin()).api.post("admin/profile-types/examples"));
  const login = expectLogin(lintel, await verify({ ...(await texted()), profileType: "nurse" }));
  assert.equal(expectOk(await login.api.get("users/me")).profileType, "nurse");
  assert.deepEqual(expectOk(await login.api.get("auth/me")).permissions, []);
});

test("nothing tells a known number from an unknown one before the right code", async () => {
  const answers = [];
  for (const phoneNumber of [await addPhone(lintel, await lintel.user()), newPhone()]) {
    const { expiresAt, ...sent } = expectOk(await request(phoneNumber));
    clock.expectIn(expiresAt, 5 * MINUTE);
    const otpCode = otherCode(await nextCode(lintel, phoneNumber));
    const { details } = expectError(await api.post("auth/otp/verify", { phoneNumber, otpCode }), 401, INVALID);
    answers.push({ sent, details });
  }
  assert.deepEqual(answers[0], answers[1]);
});

test("malformed requests are refused by field", async () => {
  for (const number of [undefined, "15551234567", "+1 555 1234567"])
    expectInvalid(await request(number), "phoneNumber");
  expectInvalid(await verify({ phoneNumber: "none", otpCode: "12345" }), "phoneNumber", "otpCode");
});

test("a code is for one number and one purpose, is replaced by the next, and lasts five minutes", async () => {
  const [older, phone] = [await texted(), newPhone()];
  expectError(await verify({ ...older, phoneNumber: phone }), 401, INVALID);
  const { code } = await askCode(lintel, phone, { purpose: "verify-phone-fan", phone });
  expectError(await verify({ phoneNumber: phone, otpCode: code }), 401, INVALID);
  const newer = await texted(older.phoneNumber);
  expectError(await verify(older), 401, INVALID);
  await clock.advance(5 * MINUTE + 1);
  expectError(await verify(newer), 401, "auth.otp.verify.expired");
});

test("five wrong codes lock a number, with an account or without", async () => {
  for (const phoneNumber of [await addPhone(lintel, await lintel.user()), newPhone()]) {
    const { otpCode } = await texted(phoneNumber);
    const guesses = await atOnce(8, () => verify({ phoneNumber, otpCode: otherCode(otpCode) }));
    assert.deepEqual(tally(guesses), { [INVALID]: 5, [LOCKED]: 3 });
    expectError(await verify(await texted(phoneNumber)), 401, LOCKED);
  }
});

test("wrong passwords for a username that looks like a number do not lock the number", async () => {
  const proof = await texted();
  await atOnce(5, () => api.post("auth/login", { username: proof.phoneNumber, password: WRONG_PASSWORD }));
  expectLogin(lintel, await verify(proof));
});

test("a code allows five guesses and a number 25 a day, however lenient the lockout", async (t) => {
  await setForTest(t, lintel, "auth.lockout_threshold", 100);
  const phone = newPhone();
  for (let codes = 0; codes < 5; codes++) {
    const proof = await texted(phone);
    const guesses = await atOnce(7, () => verify({ ...proof, otpCode: otherCode(proof.otpCode) }));
    assert.deepEqual(tally(guesses), { [INVALID]: 5, [EXHAUSTED]: 2 });
    expectExhausted(await verify(proof), codes < 4 ? "code" : "day");
  }
  await clock.advance(HOUR);
  expectExhausted(await verify(await texted(phone)), "day");
});

test("concurrent uses of a code make one account and one login", async () => {
  const proof = await texted();
  const replies = await atOnce(4, () => verify(proof));
  assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 401, 401, 401]);
  assert.equal((await sql("SELECT 1 FROM users WHERE phone = $1", [proof.phoneNumber])).length, 1);
});

test("the limits on a number, an address and a country are shared with send-otp", async (t) => {
  const [phone, address] = [newPhone(), freshAddress()];
  const send = (options = {}) => api.post("auth/send-otp", { purpose: "verify-phone-fan", phone }, options);
  for (const reply of [await send({ address }), await request(phone, { address }), await send({ address })]) {
    expectOk(reply);
  }
  expectError(await request(phone, { address }), 429, "THROTTLE_LIMIT_EXCEEDED");
  assert.deepEqual(tally(await atOnce(5, () => request(phone))), { ok: 2, "auth.otp.send.rate_limit": 3 });
  await allDelivered(lintel);
  assert.equal(lintel.outbox.texts(phone).length, 5);
  await clock.advance(HOUR);
  expectOk(await request(phone));
  await setForTest(t, lintel, "external.sms.allowed_countries", ["+44"]);
  expectError(await request(phone), 400, "auth.otp.send.country_not_allowed");
});

test("one address has at most 100 texts sent in an hour, to whatever numbers", async () => {
  const address = freshAddress();
  assert.deepEqual(tally(await atOnce(105, () => request(newPhone(), { address }))), {
    ok: 100,
    THROTTLE_LIMIT_EXCEEDED: 5,
  });
  await allDelivered(lintel);
});

test("after a texted code, another text is no second factor", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  const { backupCodes } = await enableCodes(lintel, user, phone);
  const { tempToken: byPassword } = expectSecondStep(await logIn(lintel, user));
  const textedFactor = await askCode(lintel, phone, { purpose: "login-2fa", tempToken: byPassword });

  const { tempToken, methods } = expectSecondStep(await verify(await texted(phone)));
  assert.deepEqual(methods, ["backup"]);
  const ask = await api.post("auth/send-otp", { purpose: "login-2fa", tempToken });
  expectError(ask, 400, "auth.otp.send.method_not_allowed");
  expectError(await api.post("auth/login/2fa", { tempToken, ...textedFactor }), 401, "auth.2fa.invalid_code");
  expectLogin(lintel, await api.post("auth/login/2fa", { tempToken, code: backupCodes[0] }));
});

test("an account that only a text can open cannot make texts its second factor", async () => {
  const login = expectLogin(lintel, await verify(await texted()));
  expectError(await login.api.post("auth/send-otp", { purpose: "2fa-sms" }), 400, "auth.2fa.no_password");
});

test("texts become a second factor only once the password has a name to go with it", async () => {
  const [user, username] = [await texterWithPassword(lintel), "sam_texter"];
  expectError(await user.api.post("auth/send-otp", { purpose: "2fa-sms" }), 400, "auth.2fa.no_name");
  expectOk(await user.api.patch("users/username", { username }));
  await enableCodes(lintel, user, user.phone);
  const { methods } = expectSecondStep(await api.post("auth/login", { username, password: user.password }));
  assert.deepEqual(methods, ["backup", "sms"]);
});

test("when others have used up a number's texts, its owner logs in with a backup code", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  const { backupCodes } = await enableCodes(lintel, user, phone);
  await atOnce(5, () => request(phone));
  const { tempToken } = expectSecondStep(await logIn(lintel, user));
  assert.equal(
    (await api.post("auth/send-otp", { purpose: "login-2fa", tempToken })).error?.code,
    "auth.otp.send.rate_limit",
  );
  expectLogin(lintel, await api.post("auth/login/2fa", { tempToken, code: backupCodes[0] }));
});

test("a paused account stays paused", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  await sql("UPDATE users SET deactivated = true WHERE id = $1", [user.id]);
  expectError(await verify(await texted(phone)), 401, "auth.login.account_deactivated");
});

test("with SMS login off, no code is sent and none already sent works", async (t) => {
  const proof = await texted();
  await lintel.setSetting("auth.sms_login_enabled", false);
  t.after(() => lintel.setSetting("auth.sms_login_enabled", true));
  expectError(await request(newPhone()), 403, "auth.otp.login_disabled");
  expectError(await verify(proof), 403, "auth.otp.login_disabled");
});

// Last, since texts no longer reach the outbox.
test("a code asked for while Twilio is down is delivered when it is back", async () => {
  const [twilio, phoneNumber] = [await startTwilio(), newPhone()];
  await configure(lintel, twilio.settings);
  await during(twilio.server, { status: 503 }, async () => {
    expectOk(await request(phoneNumber));
    await waitFor("a first attempt", () => twilio.server.calls.length > 0);
  });
  const text = await waitFor("the text", () => twilio.texts(phoneNumber)[0]);
  expectLogin(lintel, await verify({ phoneNumber, otpCode: /\d{6}/.exec(text)?.[0] }));
});
