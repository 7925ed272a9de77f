import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { createLocalJWKSet, decodeProtectedHeader, importSPKI, jwtVerify } from "jose";
import { startBrevo } from "../peers/brevo.ts";
import { startTwilio } from "../peers/twilio.ts";
import { expectError, expectOk, type Json, newPassword, startLintel, waitFor } from "../support/index.ts";
import {
  allDelivered,
  DAY,
  expectAlive,
  expectLogin,
  HOUR,
  logIn,
  newPhone,
  REFRESH_COOKIE,
  refresh,
  WRONG_PASSWORD,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { enableTotp, firstStep, logInWithCode } from "./second-factor.ts";
import { configure } from "./settings.ts";

const [brevo, twilio] = [await startBrevo(), await startTwilio()];
const lintel = await startLintel({ env: { LINTEL_LOG: "trace" }, edgeVars: { LINTEL_LOG_REQUESTS: "all" } });
const { api, outbox, sql } = lintel;

const keyIdOf = (token: string) => decodeProtectedHeader(token).kid;
const jwks = async () => (await api.get("/.well-known/jwks.json")).body;
const keyIds = async () => (await jwks()).keys.map(({ kid }: Json) => kid);

async function restartWithKeys(keys: string): Promise<void> {
  lintel.stack.originEnv.LINTEL_ENCRYPTION_KEYS = keys;
  await lintel.origin.restart();
}

async function dumpDatabase(): Promise<string> {
  const tables = await sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  return JSON.stringify(
    await sql(tables.map(({ tablename }) => `SELECT t::text FROM ${tablename} t`).join(" UNION ALL ")),
  );
}

test("another JOSE library verifies a token by the key set, and by the PEM", async () => {
  const { id, token } = await lintel.accounts.user();
  const published = await jwks();
  assert.ok(published.keys.every((key: Json) => key.kty === "OKP" && !key.d));
  const { payload } = await jwtVerify(token, createLocalJWKSet(published), { issuer: lintel.url, subject: id });
  assert.equal(Number(payload.exp) - Number(payload.iat), 900);
  for (const query of ["", `?keyId=${keyIdOf(token)}`]) {
    const { keyId, algorithm, publicKey } = expectOk(await api.get(`auth/publickey${query}`));
    assert.deepEqual([keyId, algorithm], [keyIdOf(token), "EdDSA"]);
    await jwtVerify(token, await importSPKI(publicKey, algorithm));
  }
  expectError(await api.get("auth/publickey?keyId=unknown"), 404, "auth.key.not_found");
});

test("no secret is in a log, or in clear in the database, even while mail waits", async (t) => {
  const [user, phone, password] = [await lintel.accounts.user(), newPhone(), newPassword()];
  const renewed = expectLogin(lintel, await refresh(lintel, user));
  expectError(await logIn(lintel, { ...user, password: WRONG_PASSWORD }), 401);
  expectError(await api.post("auth/login", `{"password": "${user.password}`), 400);
  const setup = await renewed.api.post("auth/2fa/setup", {}, { headers: { "idempotency-key": "once" } });
  const { app, backupCodes } = await enableTotp(renewed, new Clock(lintel));
  const tempToken = await firstStep(lintel, user);
  const { challengeId } = expectOk(await api.post("auth/send-otp", { phone, purpose: "verify-phone-fan" }));
  const { code } = await outbox.nextSms(phone);
  expectOk(await api.post("auth/verify-otp", { challengeId, code }));
  await allDelivered(lintel);

  await configure(lintel, { ...twilio.settings, ...brevo.settings, "external.email.active_provider": "brevo" });
  t.after(() => lintel.resetSetting("external.email.active_provider"));
  brevo.server.outage = { status: 500 };
  expectOk(await api.post("auth/forgot-password", { email: user.email }));
  await waitFor("the mail to fail", async () => (await sql("SELECT 1 FROM jobs WHERE last_error IS NOT NULL"))[0]);
  const dump = await dumpDatabase();
  brevo.server.outage = undefined;
  const mail = await waitFor("the mail", () => brevo.mails(user.email)[0]);
  const token = /token=([\w-]+)/.exec(mail.textContent)?.[1];
  await api.get(`auth/reactivate/validate?token=${token}`);
  const reset = await api.post("auth/reset-password", { token, newPassword: password });
  expectOk(reset);
  for (const part of ["origin", "edge"]) {
    await waitFor(`the ${part}'s log`, () => lintel.logs.text(part).includes(`${reset.headers.get("x-request-id")}`));
  }

  const secrets = {
    ...lintel.stack.secrets,
    encryptionKeys: lintel.stack.secrets.encryptionKeys.split(":")[1],
    ...{ oldPassword: user.password, password, wrongPassword: WRONG_PASSWORD, tempToken, resetToken: token },
    ...{
      accessToken: user.token,
      spentCookie: user.cookies.get(REFRESH_COOKIE),
      cookie: renewed.cookies.get(REFRESH_COOKIE),
    },
    ...{ totpSecret: app.secret, storedReply: setup.data.secret, backupCode: backupCodes[0] },
    ...{ bareBackupCode: backupCodes[0]?.replace("-", ""), brevoKey: brevo.apiKey, twilioToken: twilio.authToken },
    confirmationToken: (await outbox.mails(user.email))[0]?.token,
  };
  assert.ok(dump.includes(user.email));
  for (const [place, text] of Object.entries({ database: dump, log: lintel.logs.text() })) {
    for (const [name, secret] of Object.entries(secrets)) {
      assert.ok(secret, `${name} is empty`);
      assert.ok(
        !text.includes(secret) && !text.includes(Buffer.from(secret).toString("hex")),
        `${name} is in the ${place}`,
      );
    }
    assert.doesNotMatch(text, new RegExp(`(?<![\\w.])${code}(?!\\w)`), `the texted code is in the ${place}`);
  }
});

test("the encryption key can be replaced, with nothing lost", async () => {
  const user = await lintel.user();
  const { app, backupCodes } = await enableTotp(user, new Clock(lintel));
  const login = expectLogin(lintel, await logInWithCode(lintel, user, backupCodes[0]));
  await configure(lintel, twilio.settings);
  const phone = newPhone();
  twilio.server.outage = { status: 503 };
  expectOk(await api.post("auth/send-otp", { phone, purpose: "verify-phone-fan" }));

  const newKey = `2:${randomBytes(32).toString("hex")}`;
  const tooSoon = await lintel.cli(["keys", "reseal"], { env: { LINTEL_ENCRYPTION_KEYS: newKey } });
  assert.notEqual(tooSoon.code, 0);
  assert.match(tooSoon.stderr, /LINTEL_ENCRYPTION_KEYS/);
  await restartWithKeys(`${newKey},${lintel.stack.secrets.encryptionKeys}`);
  await expectAlive(login);
  const resealed = await lintel.cli(["keys", "reseal"]);
  assert.equal(resealed.code, 0, resealed.stderr);
  await restartWithKeys(newKey);

  await expectAlive(login);
  expectLogin(lintel, await logInWithCode(lintel, user, await app.nextCode()));
  twilio.server.outage = undefined;
  await lintel.advanceClock(120);
  await waitFor("the text that was waiting", () => twilio.texts(phone)[0]);
});

test("rotating the signing key logs nobody out, and the old key retires in time", async () => {
  const user = await lintel.user();
  const oldId = keyIdOf(user.token);
  const { code, stderr } = await lintel.cli(["keys", "rotate"]);
  assert.equal(code, 0, stderr);
  const renewed = await waitFor("a token under the new key", async () => {
    const login = await lintel.login(user);
    return keyIdOf(login.token) !== oldId && login;
  });
  expectOk(await renewed.api.get("auth/me"));
  expectOk(await user.api.get("auth/me"));
  for (const { token } of [user, renewed]) await jwtVerify(token, createLocalJWKSet(await jwks()));
  assert.equal(expectOk(await api.get("auth/publickey")).keyId, keyIdOf(renewed.token));

  await lintel.advanceClock(2 * DAY + HOUR);
  await waitFor("the old key to retire", async () => !(await keyIds()).includes(oldId));
  expectOk(await refresh(lintel, user));
});
