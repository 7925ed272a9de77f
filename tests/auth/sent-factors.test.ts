import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectOk, startLintel } from "../support/index.ts";
import {
  atOnce,
  countMails,
  expectAlive,
  expectLogin,
  expectRevoked,
  logIn,
  MINUTE,
  newEmail,
  newPhone,
  otherCode,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { addPhone, askCode, enableCodes, expectSecondStep, nextCode } from "./codes.ts";
import { enableTotp, firstStep } from "./second-factor.ts";

const lintel = await startLintel();
const { api } = lintel;
const clock = new Clock(lintel);
const [WRONG, NOT_ALLOWED] = ["auth.2fa.invalid_code", "auth.otp.send.method_not_allowed"];

for (const channel of ["email", "sms"]) {
  const purpose = `2fa-${channel}`;

  async function reachable() {
    const user = await lintel.user();
    return { ...user, to: channel === "sms" ? await addPhone(lintel, user) : user.email };
  }

  async function guarded() {
    const user = await reachable();
    await enableCodes(lintel, user, user.to);
    const tempToken = await firstStep(lintel, user);
    return {
      user,
      step: { tempToken, ...(await askCode(lintel, user.to, { purpose: "login-2fa", channel, tempToken })) },
    };
  }

  test(`${purpose} goes to the account's own contact, and its code turns 2FA on and ends other logins`, async () => {
    const user = await reachable();
    const other = await lintel.login(user);
    expectError(await api.post("auth/send-otp", { purpose }), 401, "error.guard.missing_auth_header");
    const proof = await askCode(lintel, user.to, { purpose, email: newEmail(), phone: newPhone() }, user.api);
    expectError(await user.api.post("auth/verify-otp", { ...proof, code: otherCode(proof.code) }), 401);
    assert.equal(expectOk(await user.api.get("auth/2fa/status")).enabled, false);

    const { backupCodes } = expectOk(await user.api.post("auth/verify-otp", proof));
    assert.equal(backupCodes.length, 10);
    assert.deepEqual(expectOk(await user.api.get("auth/2fa/status")), { enabled: true, methods: ["backup", channel] });
    assert.equal(expectOk(await user.api.get("auth/me")).twoFactorEnabled, true);
    await expectAlive(user);
    await expectRevoked(lintel, other);
    assert.equal(await countMails(lintel, user.email, /Two-factor authentication is on/), 1);

    const { tempToken, methods } = expectSecondStep(await logIn(lintel, user));
    assert.deepEqual(methods, ["backup", channel]);
    expectLogin(lintel, await api.post("auth/login/2fa", { tempToken, code: backupCodes[0] }));
  });

  test(`a login's code by ${channel} can be resent, finishes one login, and goes when 2FA is turned off`, async () => {
    const { user, step } = await guarded();
    await clock.advance(MINUTE);
    expectOk(await api.post("auth/resend-otp", step));
    const resent = { ...step, code: await nextCode(lintel, user.to) };
    expectError(await api.post("auth/login/2fa", step), 401, WRONG);
    const login = expectLogin(lintel, await api.post("auth/login/2fa", resent));
    expectError(await api.post("auth/login/2fa", { ...resent, tempToken: await firstStep(lintel, user) }), 401, WRONG);

    expectOk(await login.api.post("auth/2fa/disable", { password: user.password }));
    expectLogin(lintel, await logIn(lintel, user));
  });

  test(`wrong codes by ${channel} lock the account, on whichever route they are tried`, async () => {
    const { user, step } = await guarded();
    await atOnce(5, (index) =>
      api.post(index % 2 ? "auth/verify-otp" : "auth/login/2fa", { ...step, code: otherCode(step.code) }),
    );
    expectError(await logIn(lintel, user), 401, "auth.login.account_locked");
  });
}

test("a factor needs its contact", async () => {
  const user = await lintel.user();
  expectError(await user.api.post("auth/send-otp", { purpose: "2fa-sms" }), 400, "auth.otp.send.no_phone");
  await lintel.sql("UPDATE users SET email = NULL, email_verified = false WHERE id = $1", [user.id]);
  expectError(await user.api.post("auth/send-otp", { purpose: "2fa-email" }), 400, "auth.otp.send.no_email");
});

test("mail is a second factor only by choice, and choosing it keeps an authenticator's backup codes", async () => {
  const user = await lintel.user();
  const { backupCodes } = await enableTotp(user, clock);
  const ask = { purpose: "login-2fa", channel: "email", tempToken: await firstStep(lintel, user) };
  expectError(await api.post("auth/send-otp", ask), 400, NOT_ALLOWED);

  assert.equal((await enableCodes(lintel, user, user.email)).backupCodes, undefined);
  const { tempToken, methods } = expectSecondStep(await logIn(lintel, user));
  assert.deepEqual(methods, ["totp", "backup", "email"]);
  expectLogin(lintel, await api.post("auth/login/2fa", { tempToken, code: backupCodes[0] }));
});

test("an account whose number went to another keeps its second step", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  await enableCodes(lintel, user, phone);
  await addPhone(lintel, await lintel.user(), phone);
  assert.deepEqual(expectSecondStep(await logIn(lintel, user)).methods, ["backup"]);
});
