import assert from "node:assert/strict";
import { createHash, randomBytes, randomUUID } from "node:crypto";
import { test } from "node:test";
import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { startApple } from "../peers/apple.ts";
import { startOidc } from "../peers/oidc.ts";
import { during } from "../peers/stand-in.ts";
import { startX } from "../peers/x.ts";
import { expectError, expectOk, type Reply, startLintel, waitFor } from "../support/index.ts";
import { atOnce, expectLogin, expectOneWinner, newEmail } from "./checks.ts";
import { configure, setForTest } from "./settings.ts";

const [google, apple, x] = [await startOidc(), await startApple(), await startX()];
const lintel = await startLintel();
await configure(lintel, { ...google.settings, ...apple.settings, ...x.settings });
const [INVALID, UNAVAILABLE] = ["auth.oauth.token_invalid", "auth.oauth.provider_unavailable"];

const logIn = (body: object) => lintel.api.post("auth/oauth/login", body);
const whoIs = async (reply: Reply) => expectOk(await expectLogin(lintel, reply).api.get("auth/me"));
const seconds = () => Math.floor(Date.now() / 1000);

/** The same claims and key id, signed by someone else. */
function signAgain(token: string, alg: string, key: Parameters<SignJWT["sign"]>[0]): Promise<string> {
  return new SignJWT(decodeJwt(token)).setProtectedHeader({ ...decodeProtectedHeader(token), alg }).sign(key);
}

// First, while no key of Apple's is cached.
test("a provider whose keys cannot be fetched is unavailable, until they can", async () => {
  const body = { provider: "apple", idToken: await apple.idToken() };
  expectError(await during(apple.server, { status: 500 }, () => logIn(body)), 503, UNAVAILABLE);
  await waitFor("Apple's login to recover", async () => (await logIn(body)).status === 200);
});

for (const [provider, peer] of Object.entries({ google, apple })) {
  const faults: Record<string, () => Promise<string>> = {
    "another audience": () => peer.idToken({ aud: "another-client" }),
    "no audience": () => peer.idToken({ aud: undefined }),
    "another issuer": () => peer.idToken({ iss: "https://issuer.test" }),
    "no issuer": () => peer.idToken({ iss: undefined }),
    "a past expiry": () => peer.idToken({ exp: seconds() - 600 }),
    "no expiry": () => peer.idToken({ exp: undefined }),
    "a start in the future": () => peer.idToken({ nbf: seconds() + 600 }),
    "no subject": () => peer.idToken({ sub: undefined }),
    "an empty subject": () => peer.idToken({ sub: "" }),
    "a NUL in its subject": () => peer.idToken({ sub: "a\u0000" }),
    "alg none": async () => new UnsecuredJWT(decodeJwt(await peer.idToken())).encode(),
    "an HMAC": async () => signAgain(await peer.idToken(), "HS256", randomBytes(32)),
    "a stranger's signature": async () =>
      signAgain(await peer.idToken(), "RS256", (await generateKeyPair("RS256")).privateKey),
  };
  for (const [fault, make] of Object.entries(faults)) {
    test(`${provider}: a token with ${fault} is refused`, async () => {
      expectError(await logIn({ provider, idToken: await make() }), 401, INVALID);
    });
  }

  test(`${provider}: a token and a code lead to one account, and the code works once`, async () => {
    const claims = { sub: randomUUID(), email: newEmail(), email_verified: true };
    const me = await whoIs(await logIn({ provider, idToken: await peer.idToken(claims) }));
    assert.equal(me.email, claims.email);
    const code = await peer.authorize(claims);
    assert.equal((await whoIs(await logIn({ provider, code }))).id, me.id);
    expectError(await logIn({ provider, code }), 401, INVALID);
  });

  test(`${provider}: the token that a code yields is checked too`, async () => {
    expectError(await logIn({ provider, code: await peer.authorize({ aud: "another-client" }) }), 401, INVALID);
  });
}

test("one subject at two providers is two people", async () => {
  const sub = randomUUID();
  expectOk(await logIn({ provider: "google", idToken: await google.idToken({ sub }) }));
  assert.equal(expectOk(await logIn({ provider: "apple", idToken: await apple.idToken({ sub }) })).isNewUser, true);
});

test("google: a code verifier is passed on", async () => {
  const codeVerifier = randomBytes(32).toString("base64url");
  const challenge = createHash("sha256").update(codeVerifier).digest("base64url");
  const authorize = () => google.authorize({}, { code_challenge: challenge, code_challenge_method: "S256" });
  expectError(await logIn({ provider: "google", code: await authorize(), codeVerifier: "v".repeat(43) }), 401, INVALID);
  expectOk(await logIn({ provider: "google", code: await authorize(), codeVerifier }));
});

test("google: a new signing key is picked up without a restart", async () => {
  const old = await google.idToken();
  await google.rotateKey();
  const idToken = await google.idToken();
  await waitFor("the new key", async () => (await logIn({ provider: "google", idToken })).status === 200);
  expectOk(await logIn({ provider: "google", idToken: old }));
});

test("apple: tokens that name unknown keys do not each cost a fetch", async () => {
  const { privateKey } = await generateKeyPair("RS256");
  const claims = decodeJwt(await apple.idToken());
  const before = apple.server.calls.length;
  await atOnce(10, async () => {
    const idToken = await new SignJWT(claims).setProtectedHeader({ alg: "RS256", kid: randomUUID() }).sign(privateKey);
    expectError(await logIn({ provider: "apple", idToken }), 401, INVALID);
  });
  assert.ok(apple.server.calls.length - before <= 2, `${apple.server.calls.length - before} fetches`);
});

test("apple: booleans may be strings, the address may be absent, and the issuer has two names", async () => {
  const [verified, unverified] = [newEmail(), newEmail()];
  for (const [claims, email] of [
    [{ email: verified, email_verified: "true", is_private_email: "false" }, verified],
    [{ email: unverified, email_verified: "false" }, null],
    [{}, null],
    [{ iss: "https://account.apple.com" }, null],
  ] as const) {
    assert.equal((await whoIs(await logIn({ provider: "apple", idToken: await apple.idToken(claims) }))).email, email);
  }
});

test("x: a code and its verifier log in, with or without an address", async () => {
  const email = newEmail();
  const me = await whoIs(await logIn(x.authorize({ id: "42", name: "Xena", confirmed_email: email.toUpperCase() })));
  assert.deepEqual([me.email, me.displayName], [email, "Xena"]);
  assert.equal((await whoIs(await logIn(x.authorize({ id: "42", username: "renamed" })))).id, me.id);
  assert.equal((await whoIs(await logIn(x.authorize()))).email, null);
});

test("x: a wrong verifier, a late code, a second use and an id token are refused", async () => {
  expectError(await logIn({ ...x.authorize(), codeVerifier: "v".repeat(43) }), 401, INVALID);
  expectError(await logIn(x.authorize({}, 31_000)), 401, INVALID);
  const body = x.authorize();
  expectOneWinner(await atOnce(3, () => logIn(body)), INVALID);
  expectError(await logIn({ provider: "x", idToken: await google.idToken() }), 400, "VALIDATION_FAILED");
});

test("a provider that fails, throttles or hangs is unavailable, and the token is not blamed", async (t) => {
  await setForTest(t, lintel, "external.timeout_seconds", 1);
  for (const outage of [{ status: 503 }, { status: 429 }, "silence"] as const) {
    expectError(await during(x.server, outage, () => logIn(x.authorize())), 503, UNAVAILABLE);
    const body = { provider: "apple", code: apple.authorize() };
    expectError(await during(apple.server, outage, () => logIn(body)), 503, UNAVAILABLE);
  }
});
