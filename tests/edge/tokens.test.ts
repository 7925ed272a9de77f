import assert from "node:assert/strict";
import { createHmac, generateKeyPairSync, randomUUID, sign } from "node:crypto";
import { test } from "node:test";
import { expectError, expectOk, type Json, startLintel, waitFor } from "../support/index.ts";

const lintel = await startLintel();
const { api } = lintel;
const user = await lintel.accounts.user();

const encode = (part: object): string => Buffer.from(JSON.stringify(part)).toString("base64url");
const decode = (part: string): Json => JSON.parse(Buffer.from(part, "base64url").toString());

/** A bearer route that the edge answers by itself. */
const identify = (token: string) => api.patch(`analytics/session/${randomUUID()}/identify`, undefined, { token });

async function badTokens(): Promise<Record<string, string>> {
  const [header = "", claims = "", signature = ""] = user.token.split(".");
  const { kid } = decode(header);
  const { keys } = (await lintel.internal.get("/internal/snapshot")).body;
  const stranger = generateKeyPairSync("ed25519").privateKey;
  const byStranger = (text: string) => `${text}.${sign(null, Buffer.from(text), stranger).toString("base64url")}`;
  const asHmac = `${encode({ alg: "HS256", kid })}.${claims}`;
  const mac = createHmac("sha256", Buffer.from(keys[0].x, "base64url")).update(asHmac).digest("base64url");
  return {
    "no JWT": "not-a-token",
    "only dots": "..",
    "very long": "a.".repeat(3_000),
    "no signature": `${header}.${claims}.`,
    "another user": `${header}.${encode({ ...decode(claims), sub: randomUUID() })}.${signature}`,
    "alg none": `${encode({ alg: "none", kid })}.${claims}.`,
    "the public key as an HMAC key": `${asHmac}.${mac}`,
    "a stranger's key": byStranger(`${header}.${claims}`),
    "an unknown key id": byStranger(`${encode({ alg: "EdDSA", kid: "unknown" })}.${claims}`),
  };
}

test("a bearer route needs a bearer header", async () => {
  for (const authorization of [undefined, "Basic YTpi", user.token]) {
    expectError(await api.get("auth/me", { headers: { authorization } }), 401, "error.guard.missing_auth_header");
  }
  expectError(await api.get(`auth/me?token=${user.token}`), 401, "error.guard.missing_auth_header");
  expectOk(await api.get("auth/me", { headers: { authorization: `bearer ${user.token}` } }));
});

test("the origin checks a token again", async () => {
  expectOk(await lintel.internal.get("auth/me", { token: user.token }));
  for (const token of Object.values(await badTokens())) {
    expectError(await lintel.internal.get("auth/me", { token }), 401, "error.guard.invalid_token");
  }
});

test("the edge tells good tokens from bad without the origin, even if it starts during the outage", async (t) => {
  const tokens = await badTokens();
  await lintel.origin.kill();
  t.after(() => lintel.origin.start());
  await lintel.edge.restart();
  expectOk(await identify(user.token));
  for (const [kind, token] of Object.entries(tokens)) {
    const reply = await api.get("auth/me", { token });
    assert.deepEqual([reply.status, reply.error?.code], [401, "error.guard.invalid_token"], kind);
  }
});

test("after a key rotation, new tokens and old ones both pass", async () => {
  assert.equal((await lintel.cli(["keys", "rotate"])).code, 0);
  const keyOf = (token: string) => decode(token.split(".")[0] ?? "").kid;
  const rotated = await waitFor("a token of the new key", async () => {
    await lintel.internal.get("/internal/snapshot");
    const { token } = await lintel.login(user);
    return keyOf(token) !== keyOf(user.token) && token;
  });
  for (const token of [rotated, user.token]) expectOk(await api.get("auth/me", { token }));
});

test("the edge refuses a token that it has accepted before, once it expires", async () => {
  await lintel.setSetting("auth.access_token_ttl_seconds", 5);
  const { token } = await lintel.login(user);
  expectOk(await identify(token));
  await waitFor("the token to expire", async () => (await identify(token)).status === 401, { intervalMs: 250 });
  assert.ok(Date.now() / 1000 >= decode(token.split(".")[1] ?? "").exp);
});
