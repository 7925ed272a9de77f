import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { CAPTCHAS, startCaptchas } from "../peers/captcha.ts";
import { during } from "../peers/stand-in.ts";
import { expectError, expectOk, freshAddress, newPassword, startLintel } from "../support/index.ts";
import { atOnce, HOUR, MINUTE, newEmail, WRONG_PASSWORD } from "./checks.ts";
import { setForTest } from "./settings.ts";

const captchas = await startCaptchas();
const lintel = await startLintel({ settings: captchas.settings });
const { api } = lintel;
const [user, neighbour] = [await lintel.user(), await lintel.user()];

const ROUTES: [method: string, path: string, access: "public" | "bearer", limit: number, window?: number][] = [
  ["POST", "register", "public", 10],
  ["POST", "verify-email", "public", 20],
  ["POST", "resend-verification", "public", 5],
  ["POST", "login", "public", 20],
  ["POST", "login/2fa", "public", 10],
  ["POST", "refresh", "public", 60],
  ["POST", "logout", "public", 60],
  ["GET", "me", "bearer", 60],
  ["GET", "sessions", "bearer", 30],
  ["DELETE", "sessions/{id}", "bearer", 20],
  ["POST", "sessions/revoke-all", "bearer", 5],
  ["POST", "change-password", "bearer", 3],
  ["POST", "forgot-password", "public", 5],
  ["POST", "reset-password", "public", 3],
  ["GET", "2fa/status", "bearer", 600, MINUTE],
  ["POST", "2fa/setup", "bearer", 10],
  ["POST", "2fa/setup-init", "bearer", 10],
  ["POST", "2fa/verify", "bearer", 5],
  ["POST", "2fa/disable", "bearer", 5],
  ["POST", "2fa/backup-codes/regenerate", "bearer", 3],
  ["POST", "send-otp", "public", 3, 10 * MINUTE],
  ["POST", "resend-otp", "public", 10],
  ["POST", "verify-otp", "public", 20],
  ["GET", "challenge/{id}", "public", 60],
  ["DELETE", "phone", "bearer", 10],
  ["GET", "oauth/providers", "public", 60],
  ["POST", "oauth/login", "public", 10],
  ["POST", "oauth/link", "bearer", 20],
  ["DELETE", "oauth/unlink/google", "bearer", 20],
  ["GET", "reactivate/validate?token={id}", "public", 30],
];

const claims = decodeJwt(user.token);
const header = { ...decodeProtectedHeader(user.token), alg: "EdDSA" };
const badTokens = [
  "nonsense",
  new UnsecuredJWT(claims).encode(),
  await new SignJWT(claims).setProtectedHeader(header).sign((await generateKeyPair("EdDSA")).privateKey),
];

for (const [method, path, access, limit, window = HOUR] of ROUTES) {
  // One client throughout: one challenge, or one login's token.
  const [id, body] = [randomUUID(), ["refresh", "logout"].includes(path) ? { refreshToken: "0".repeat(64) } : {}];
  const call = (options: object) =>
    api.send(method, `auth/${path.replace("{id}", id)}`, method === "POST" ? body : undefined, options);

  test(`${method} auth/${path} allows ${limit} calls in ${window} s, per ${access === "bearer" ? "user" : "address"}`, async () => {
    const [caller, another] =
      access === "bearer" ? [{ token: user.token }, { token: neighbour.token }] : [{ address: freshAddress() }, {}];
    for (let left = limit; left > 0; left -= 20) {
      for (const { status, text } of await atOnce(Math.min(left, 20), () => call(caller))) {
        assert.ok(status !== 429 && status < 500, text);
      }
    }
    const refused = await call(caller);
    const { retryAfter } = expectError(refused, 429, "THROTTLE_LIMIT_EXCEEDED").details;
    assert.equal(refused.headers.get("retry-after"), `${retryAfter}`);
    assert.ok(retryAfter > window - MINUTE && retryAfter <= window, `Retry-After is ${retryAfter}`);
    assert.notEqual((await call(another)).status, 429);
  });

  if (access === "bearer") {
    test(`${method} auth/${path} needs a token that we signed`, async () => {
      expectError(await call({ cookies: user.cookies }), 401, "error.guard.missing_auth_header");
      for (const token of badTokens) expectError(await call({ token }), 401, "error.guard.invalid_token");
    });
  }
}

const guarded = (): [path: string, body: object, status: number][] => [
  ["auth/register", { email: newEmail(), password: newPassword(), acceptedTerms: true, acceptedPrivacy: true }, 201],
  ["auth/login", { email: user.email, password: user.password }, 200],
  ["auth/resend-verification", { email: newEmail() }, 200],
];

for (const provider of CAPTCHAS) {
  test(`${provider} guards sign-up, login and resending, and a solution works once`, async (t) => {
    await setForTest(t, lintel, "external.captcha.active_provider", provider);
    for (const [path, body, status] of guarded()) {
      const [captchaToken, address] = [captchas.solve(provider), freshAddress()];
      expectError(await api.post(path, body), 400, "auth.captcha.required");
      expectError(await api.post(path, { ...body, captchaToken: "unsolved" }), 400, "auth.captcha.invalid");
      expectOk(await api.post(path, { ...body, captchaToken }, { address }), status);
      assert.equal(captchas.server.calls.at(-1)?.form.get("remoteip"), address);
      expectError(await api.post(path, { ...body, captchaToken }), 400, "auth.captcha.invalid");
    }
  });
}

const logInWith = (fields: object) => api.post("auth/login", { email: user.email, password: user.password, ...fields });

test("turnstileToken is taken in place of captchaToken", async (t) => {
  await setForTest(t, lintel, "external.captcha.active_provider", "turnstile");
  expectOk(await logInWith({ turnstileToken: captchas.solve("turnstile") }));
});

test("a reCAPTCHA score under 0.5 fails", async (t) => {
  await setForTest(t, lintel, "external.captcha.active_provider", "recaptcha");
  expectError(await logInWith({ captchaToken: captchas.solve("recaptcha", 0.4) }), 400, "auth.captcha.invalid");
  expectOk(await logInWith({ captchaToken: captchas.solve("recaptcha", 0.5) }));
});

test("guesses without a solved captcha cannot lock an account", async (t) => {
  await setForTest(t, lintel, "external.captcha.active_provider", "hcaptcha");
  await atOnce(6, () => logInWith({ password: WRONG_PASSWORD, captchaToken: "unsolved" }));
  expectOk(await logInWith({ captchaToken: captchas.solve("hcaptcha") }));
});

test("a captcha service that fails, hangs or talks nonsense lets nobody in", async (t) => {
  await setForTest(t, lintel, "external.captcha.active_provider", "turnstile");
  await setForTest(t, lintel, "external.timeout_seconds", 1);
  for (const outage of [{ status: 500, json: { success: true } }, { status: 200, json: "yes" }, "silence"] as const) {
    const reply = await during(captchas.server, outage, () => logInWith({ captchaToken: captchas.solve("turnstile") }));
    expectError(reply, 503, "auth.captcha.unavailable");
  }
});
