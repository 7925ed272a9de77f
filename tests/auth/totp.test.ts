import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import jsqr from "jsqr";
import { PNG } from "pngjs";
import { expectError, expectInvalid, expectOk, startLintel } from "../support/index.ts";
import {
  atOnce,
  expectAlive,
  expectAudit,
  expectLogin,
  expectOneWinner,
  expectRevoked,
  expectSpared,
  logIn,
  MINUTE,
  refreshCookie,
  tally,
  UUID,
  WRONG_PASSWORD,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { expectSecondStep, logInByText, texter } from "./codes.ts";
import { Authenticator, enableTotp, firstStep, logInWithCode } from "./second-factor.ts";
import { roomyLimits, setForTest } from "./settings.ts";

const REGENERATE = "auth/2fa/backup-codes/regenerate";
const lintel = await startLintel({
  settings: { rate_limits: roomyLimits(`POST /api/v1/${REGENERATE}`, "POST /api/v1/auth/2fa/disable") },
});
const { api, outbox, sql } = lintel;
const clock = new Clock(lintel);
const [INVALID, EXPIRED, LOCKED] = ["auth.2fa.invalid_code", "auth.2fa.challenge_expired", "auth.login.account_locked"];

const secondStep = (tempToken: string, code: unknown) => api.post("auth/login/2fa", { tempToken, code });

async function protectedUser() {
  const user = await lintel.user();
  return { ...user, ...(await enableTotp(user, clock)) };
}

function scan(dataUrl: string): string | undefined {
  const { data, width, height } = PNG.sync.read(Buffer.from(dataUrl.replace("data:image/png;base64,", ""), "base64"));
  return jsqr.default(new Uint8ClampedArray(data), width, height)?.data;
}

function expectBackupCodes(codes: string[], count: number): void {
  assert.equal(new Set(codes).size, count);
  for (const code of codes) assert.match(code, /^[2-9A-HJ-NP-Z]{4}-[2-9A-HJ-NP-Z]{4}$/);
}

for (const [path, status, image, extra] of [
  ["auth/2fa/setup", 201, "qrCodeDataUrl", {}],
  ["auth/2fa/setup-init", 200, "qrCodeUrl", { recoveryCodes: null }],
] as const) {
  test(`${path} gives a QR code that scans, and changes nothing until it is verified`, async () => {
    const user = await lintel.user();
    const { secret, otpauthUrl, [image]: qrCode, ...rest } = expectOk(await user.api.post(path), status);
    assert.deepEqual(rest, extra);
    assert.match(secret, /^[A-Z2-7]{32,}$/);
    assert.equal(scan(qrCode), otpauthUrl);
    const { protocol, host, pathname, searchParams } = new URL(otpauthUrl);
    assert.deepEqual(
      [protocol, host, decodeURIComponent(pathname), searchParams.get("secret"), searchParams.get("issuer")],
      ["otpauth:", "totp", `/Lintel:${user.email}`, secret, "Lintel"],
    );
    assert.deepEqual(expectOk(await user.api.get("auth/2fa/status")), { enabled: false, methods: [] });
    expectLogin(lintel, await logIn(lintel, user));

    expectOk(await user.api.post("auth/2fa/verify", { code: new Authenticator(secret, clock).code() }));
    expectError(await user.api.post(path), 400, "auth.2fa.already_enabled");
  });

  test(`${path} is 404 once the account is gone`, async () => {
    const user = await lintel.user();
    await sql("DELETE FROM users WHERE id = $1", [user.id]);
    expectError(await user.api.post(path), 404, "auth.2fa.user_not_found");
  });
}

test("verifying turns 2FA on, gives backup codes and ends every login", async () => {
  const user = await lintel.user();
  const other = await lintel.login(user);
  const app = new Authenticator(expectOk(await user.api.post("auth/2fa/setup"), 201).secret, clock);
  const reply = await user.api.post("auth/2fa/verify", { code: app.code() });
  expectBackupCodes(expectOk(reply).backupCodes, 10);
  await expectAudit(lintel, reply, "auth.2fa.enabled", user.id);
  await outbox.nextMail(user.email, /Two-factor authentication is on/);
  await expectSpared(lintel, user);
  await expectRevoked(lintel, other);
  assert.deepEqual(expectOk(await user.api.get("auth/2fa/status")), { enabled: true, methods: ["totp", "backup"] });
  assert.equal(expectOk(await user.api.get("auth/me")).twoFactorEnabled, true);
  expectError(await user.api.post("auth/2fa/verify", { code: await app.nextCode() }), 400, "auth.2fa.already_enabled");
});

test("verifying needs a code of the latest set-up", async () => {
  const user = await lintel.user();
  const verify = (code: string) => user.api.post("auth/2fa/verify", { code });
  const setUp = async () => new Authenticator(expectOk(await user.api.post("auth/2fa/setup"), 201).secret, clock);
  expectError(await verify("123456"), 400, "auth.2fa.setup_not_initiated");
  const [replaced, latest] = [await setUp(), await setUp()];
  expectInvalid(await verify("12345"), "code");
  expectError(await verify(replaced.code()), 400, INVALID);
  const code = latest.code();
  expectOneWinner(await atOnce(2, () => verify(code)), "auth.2fa.already_enabled");
});

test("the password gives only a token for the second step, which works once", async () => {
  const user = await protectedUser();
  const first = await logIn(lintel, user);
  const { tempToken, ...rest } = expectOk(first);
  assert.match(tempToken, UUID);
  assert.deepEqual(rest, { requiresTwoFactor: true, methods: ["totp", "backup"] });
  assert.equal(refreshCookie(first), undefined);
  expectError(await api.get("auth/me", { token: tempToken }), 401, "error.guard.invalid_token");

  const wrong = await secondStep(tempToken, user.app.wrongCode());
  expectError(wrong, 401, INVALID);
  await expectAudit(lintel, wrong, "auth.2fa.login.failure", user.id);
  const right = await secondStep(tempToken, await user.app.nextCode());
  await expectAlive(expectLogin(lintel, right));
  await expectAudit(lintel, right, "auth.2fa.login.success", user.id);
  expectError(await secondStep(tempToken, await user.app.nextCode()), 401, EXPIRED);
});

test("a second step that is malformed, unknown or five minutes late is refused, and spends no code", async () => {
  const user = await protectedUser();
  const tempToken = await firstStep(lintel, user);
  expectInvalid(await secondStep("nonsense", undefined), "tempToken", "code");
  expectError(await secondStep(randomUUID(), user.backupCodes[0]), 401, EXPIRED);
  await clock.advance(5 * MINUTE + 1);
  expectError(await secondStep(tempToken, user.backupCodes[0]), 401, EXPIRED);
  expectOk(await logInWithCode(lintel, user, user.backupCodes[0]));
});

test("an authenticator may be one step off, and each code works once", async () => {
  const user = await protectedUser();
  await user.app.nextCode(4);
  for (const [steps, isAccepted] of [
    [-2, false],
    [2, false],
    [-1, true],
    [-1, false],
    [1, true],
    [0, false],
  ] as const) {
    const reply = await logInWithCode(lintel, user, user.app.code(steps));
    assert.equal(reply.error?.code, isAccepted ? undefined : INVALID, `${steps} steps off`);
  }
});

test("the operator can allow no drift", async (t) => {
  await setForTest(t, lintel, "auth.totp_window", 0);
  const user = await lintel.user();
  const app = new Authenticator(expectOk(await user.api.post("auth/2fa/setup"), 201).secret, clock);
  const code = await app.nextCode();
  expectError(await user.api.post("auth/2fa/verify", { code: app.code(-1) }), 400, INVALID);
  expectOk(await user.api.post("auth/2fa/verify", { code }));
});

test("a backup code works once, in any case and without its dash, for its owner alone", async () => {
  const [user, stranger] = [await protectedUser(), await protectedUser()];
  const [first = "", second = "", third = ""] = user.backupCodes;
  expectError(await logInWithCode(lintel, stranger, first), 401, INVALID);
  for (const code of [first, second.toLowerCase(), third.replace("-", "")]) {
    expectLogin(lintel, await logInWithCode(lintel, user, code));
    expectError(await logInWithCode(lintel, user, code), 401, INVALID);
  }
});

test("of concurrent uses of one code or one token, one succeeds", async () => {
  const user = await protectedUser();
  const tempToken = await firstStep(lintel, user);
  expectOneWinner(await atOnce(4, (index) => secondStep(tempToken, user.backupCodes[index])), EXPIRED);
  assert.equal((await sql("SELECT 1 FROM backup_codes WHERE user_id = $1", [user.id])).length, 9);
  for (const code of [user.backupCodes[9], await user.app.nextCode()]) {
    const tokens = await atOnce(3, () => firstStep(lintel, user));
    expectOneWinner(await Promise.all(tokens.map((token) => secondStep(token, code))), INVALID);
  }
});

test("wrong codes lock both steps, and the right password does not wipe the count", async () => {
  const user = await protectedUser();
  const tempToken = await firstStep(lintel, user);
  expectError(await logIn(lintel, { ...user, password: WRONG_PASSWORD }), 401, "auth.login.invalid_credentials");
  for (let count = 0; count < 4; count++) expectError(await logInWithCode(lintel, user, "ZZZZ-ZZZZ"), 401, INVALID);
  expectError(await secondStep(tempToken, user.backupCodes[0]), 401, LOCKED);
  expectError(await logIn(lintel, user), 401, LOCKED);
  await outbox.nextMail(user.email, /account is locked/);
});

test("concurrent wrong codes get no more than five tries", async () => {
  const user = await protectedUser();
  const [tempToken, code] = [await firstStep(lintel, user), user.app.wrongCode()];
  assert.deepEqual(tally(await atOnce(12, () => secondStep(tempToken, code))), { [INVALID]: 5, [LOCKED]: 7 });
});

test("a suspension between the steps stops the login", async () => {
  const user = await protectedUser();
  const tempToken = await firstStep(lintel, user);
  await sql("UPDATE users SET sanction = 'SUSPENDED' WHERE id = $1", [user.id]);
  expectError(await secondStep(tempToken, user.backupCodes[0]), 401, "auth.login.account_suspended");
});

test("new backup codes replace the old, for a fresh authenticator code only", async (t) => {
  expectError(await (await lintel.user()).api.post(REGENERATE, { code: "123456" }), 400, "auth.2fa.not_enabled");
  const user = await protectedUser();
  const login = expectLogin(lintel, await logInWithCode(lintel, user, user.backupCodes[0]));
  expectInvalid(await login.api.post(REGENERATE, { code: user.backupCodes[1] }), "code");
  expectError(await login.api.post(REGENERATE, { code: user.app.wrongCode() }), 400, INVALID);

  await setForTest(t, lintel, "auth.backup_code_count", 4);
  const code = await user.app.nextCode();
  const reply = expectOneWinner(await atOnce(3, () => login.api.post(REGENERATE, { code })), INVALID);
  expectBackupCodes(reply.data.backupCodes, 4);
  await expectAudit(lintel, reply, "auth.2fa.backup_codes_regenerated", user.id);
  await expectAlive(login);
  expectError(await logInWithCode(lintel, user, user.backupCodes[1]), 401, INVALID);
  expectOk(await logInWithCode(lintel, user, reply.data.backupCodes[0]));
});

test("the password turns 2FA off, which drops its secrets and ends every login", async () => {
  const user = await protectedUser();
  const caller = expectLogin(lintel, await logInWithCode(lintel, user, user.backupCodes[0]));
  const other = expectLogin(lintel, await logInWithCode(lintel, user, user.backupCodes[1]));
  const disable = (password: string) => caller.api.post("auth/2fa/disable", { password });
  expectInvalid(await disable("short"), "password");
  expectError(await disable(WRONG_PASSWORD), 400, "auth.2fa.invalid_password");

  const reply = await disable(user.password);
  assert.deepEqual([reply.status, reply.body], [200, { success: true }]);
  await expectAudit(lintel, reply, "auth.2fa.disabled", user.id);
  await outbox.nextMail(user.email, /Two-factor authentication is off/);
  await expectSpared(lintel, caller);
  for (const login of [other, user]) await expectRevoked(lintel, login);
  const left = `SELECT 1 FROM users WHERE id = $1 AND sealed_totp_secret IS NOT NULL
    UNION ALL SELECT 1 FROM backup_codes WHERE user_id = $1`;
  assert.deepEqual(await sql(left, [user.id]), []);
  expectLogin(lintel, await logIn(lintel, user));
});

test("a code is no stand-in for the password of an account that has one", async () => {
  const user = await protectedUser();
  const disable = (body: object) => user.api.post("auth/2fa/disable", body);
  const code = user.backupCodes[0];
  for (const body of [{}, { code }, { code: await user.app.nextCode() }, { password: null, code }]) {
    expectInvalid(await disable(body), "password");
  }
  expectError(await disable({ password: WRONG_PASSWORD, code }), 400, "auth.2fa.invalid_password");
  expectLogin(lintel, await logInWithCode(lintel, user, code));
});

for (const kind of ["an authenticator's code", "a backup code"]) {
  test(`with no password, ${kind} turns 2FA off, unless it was used`, async () => {
    const user = await texter(lintel);
    const { app, backupCodes } = await enableTotp(user, clock);
    const unused = async () => (kind === "a backup code" ? backupCodes.pop() : app.nextCode());
    const { tempToken } = expectSecondStep(await logInByText(lintel, user.phone));
    const used = await unused();
    const login = expectLogin(lintel, await secondStep(tempToken, used));
    const disable = (body: object) => login.api.post("auth/2fa/disable", body);
    expectError(await disable({}), 400, "VALIDATION_FAILED");
    for (const code of [used, ""]) expectError(await disable({ code }), 400, INVALID);

    const reply = await disable({ code: await unused() });
    expectOk(reply);
    await expectAudit(lintel, reply, "auth.2fa.disabled", user.id);
    await expectSpared(lintel, login);
    expectLogin(lintel, await logInByText(lintel, user.phone));
  });
}

test("wrong codes for turning 2FA off lock that and not the login, also when they come at once", async () => {
  const user = await texter(lintel);
  const { app, backupCodes } = await enableTotp(user, clock);
  const disable = (code?: string) => user.api.post("auth/2fa/disable", { code });
  const wrong = app.wrongCode();
  assert.deepEqual(tally(await atOnce(7, () => disable(wrong))), { [INVALID]: 5, [LOCKED]: 2 });
  expectError(await disable(backupCodes[0]), 401, LOCKED);
  expectOk(await logInByText(lintel, user.phone));
  assert.equal(expectOk(await user.api.get("auth/2fa/status")).enabled, true);
});
