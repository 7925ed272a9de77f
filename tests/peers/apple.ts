import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { exportJWK, exportPKCS8, generateKeyPair, type JWTPayload, jwtVerify, SignJWT } from "jose";
import { answerTo, readRequest } from "./consent.ts";
import { type Answer, type Call, startStandIn } from "./stand-in.ts";

const MAX_SECRET_LIFE_SECONDS = 15_777_000;
const [TEAM_ID, KEY_ID, CLIENT_ID] = ["TEAM123456", "KEY1234567", "test.lintel.signin"];
const REDIRECT_URI = "http://localhost/app/oauth/apple";

export async function startApple() {
  const appleKey = await generateKeyPair("RS256");
  const developerKey = await generateKeyPair("ES256", { extractable: true });
  const keys = [{ ...(await exportJWK(appleKey.publicKey)), kid: "apple-1", use: "sig", alg: "RS256" }];
  const grants = new Map<string, { claims: JWTPayload; returnTo: string | null }>();

  function idToken(claims: JWTPayload = {}): Promise<string> {
    const iat = Math.floor(Date.now() / 1000);
    return new SignJWT({ iss: server.url, aud: CLIENT_ID, sub: randomUUID(), iat, exp: iat + 600, ...claims })
      .setProtectedHeader({ alg: "RS256", kid: "apple-1" })
      .sign(appleKey.privateKey);
  }

  async function isClientSecret(secret: string): Promise<boolean> {
    const rules = { algorithms: ["ES256"], issuer: TEAM_ID, subject: CLIENT_ID, audience: server.url };
    const verified = await jwtVerify(secret, developerKey.publicKey, rules).catch(() => undefined);
    const life = Number(verified?.payload.exp) - Number(verified?.payload.iat);
    return verified?.protectedHeader.kid === KEY_ID && life <= MAX_SECRET_LIFE_SECONDS;
  }

  async function exchange({ form }: Call): Promise<Answer> {
    if (form.get("client_id") !== CLIENT_ID || !(await isClientSecret(form.get("client_secret") ?? ""))) {
      return { status: 400, json: { error: "invalid_client" } };
    }
    const code = form.get("code") ?? "";
    const grant = grants.get(code);
    grants.delete(code);
    if (!grant || form.get("grant_type") !== "authorization_code" || form.get("redirect_uri") !== grant.returnTo) {
      return { status: 400, json: { error: "invalid_grant" } };
    }
    return {
      status: 200,
      json: { access_token: randomUUID(), token_type: "Bearer", id_token: await idToken(grant.claims) },
    };
  }

  const server = await startStandIn({
    "GET /auth/keys": ({ headers }) => (headers["user-agent"] ? { status: 200, json: { keys } } : { status: 403 }),
    "POST /auth/token": (call) => (call.headers["user-agent"] ? exchange(call) : { status: 403 }),
  });
  return {
    server,
    clientId: CLIENT_ID,
    redirectUri: REDIRECT_URI,
    settings: {
      "external.oauth.apple.base_url": server.url,
      "external.oauth.apple.client_id": CLIENT_ID,
      "external.oauth.apple.team_id": TEAM_ID,
      "external.oauth.apple.key_id": KEY_ID,
      "external.oauth.apple.private_key": await exportPKCS8(developerKey.privateKey),
      "external.oauth.apple.redirect_uri": REDIRECT_URI,
      "external.oauth.apple.enabled": true,
    },
    idToken,
    /** What Apple sends back once this user has agreed. */
    consent(url: string, claims: JWTPayload = {}): URLSearchParams {
      const [request, code] = [readRequest(url, `${server.url}/auth/authorize`, CLIENT_ID), randomUUID()];
      assert.ok(!request.get("scope") || request.get("response_mode") === "form_post", "a scope needs form_post");
      const nonce = request.get("nonce") ?? undefined;
      grants.set(code, { claims: { nonce, ...claims }, returnTo: request.get("redirect_uri") });
      return answerTo(request, code);
    },
    /** A code that can be exchanged once for a token with these claims. */
    authorize(claims: JWTPayload = {}): string {
      const code = randomUUID();
      grants.set(code, { claims, returnTo: REDIRECT_URI });
      return code;
    },
  };
}
