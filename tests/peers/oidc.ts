import { randomUUID } from "node:crypto";
import { after } from "node:test";
import {
  type MutableResponse,
  type MutableToken,
  OAuth2Server,
  type TokenRequestIncomingMessage,
} from "oauth2-mock-server";
import { LOOPBACK } from "../../launcher/stack/ports.ts";
import { readRequest } from "./consent.ts";
import { basicAuth } from "./stand-in.ts";

type Claims = Record<string, unknown>;

const [CLIENT_ID, REDIRECT_URI] = ["google-client", "http://localhost/app/oauth/google"];

/** oauth2-mock-server, in Google's place. */
export async function startOidc() {
  const server = new OAuth2Server();
  const clientSecret = randomUUID();
  const grants = new Map<string | undefined, { claims: Claims; request: URLSearchParams }>();
  let { kid } = await server.issuer.keys.generate("RS256");
  await server.start(0, LOOPBACK);
  server.issuer.url = `http://${LOOPBACK}:${server.address().port}`;
  after(() => server.stop());

  server.service.on("beforeTokenSigning", ({ payload }: MutableToken, { body }: TokenRequestIncomingMessage) => {
    Object.assign(payload, grants.get(body.code)?.claims);
  });
  // By itself it takes any client and any code.
  server.service.on("beforeResponse", (response: MutableResponse, { body, headers }: TokenRequestIncomingMessage) => {
    const form: Claims = { ...body };
    const isClient =
      form.client_secret === clientSecret || headers.authorization === basicAuth(CLIENT_ID, clientSecret);
    const request = grants.get(body.code)?.request;
    grants.delete(body.code);
    const lacksVerifier = request?.has("code_challenge") && !form.code_verifier;
    if (request && isClient && !lacksVerifier && form.redirect_uri === request.get("redirect_uri")) return;
    Object.assign(response, { statusCode: 400, body: { error: "invalid_grant" } });
  });

  /** Follows the provider's own authorization step, and returns what it sends back. */
  async function consent(url: string, claims: Claims = {}): Promise<URLSearchParams> {
    const request = readRequest(url, `${server.issuer.url}/authorize`, CLIENT_ID);
    const { headers } = await fetch(url, { redirect: "manual" });
    const answer = new URL(headers.get("location") ?? "").searchParams;
    grants.set(answer.get("code") ?? "", { claims: { sub: randomUUID(), email_verified: true, ...claims }, request });
    return answer;
  }

  return {
    clientId: CLIENT_ID,
    clientSecret,
    redirectUri: REDIRECT_URI,
    settings: {
      "external.oauth.google.issuer": server.issuer.url,
      "external.oauth.google.client_id": CLIENT_ID,
      "external.oauth.google.client_secret": clientSecret,
      "external.oauth.google.redirect_uri": REDIRECT_URI,
      "external.oauth.google.enabled": true,
    },
    /** An undefined claim is left out. */
    idToken(claims: Claims = {}): Promise<string> {
      const all = { aud: CLIENT_ID, sub: randomUUID(), email_verified: true, ...claims };
      return server.issuer.buildToken({ kid, scopesOrTransform: (_, payload) => Object.assign(payload, all) });
    },
    consent,
    /** The code that a client holds once this user has agreed. */
    async authorize(claims: Claims, parameters: Record<string, string> = {}): Promise<string> {
      const query = { client_id: CLIENT_ID, redirect_uri: REDIRECT_URI, response_type: "code", ...parameters };
      const url = `${server.issuer.url}/authorize?${new URLSearchParams(query)}`;
      return (await consent(url, claims)).get("code") ?? "";
    },
    /** Publishes a new key, and signs with it from now on. */
    async rotateKey(): Promise<void> {
      ({ kid } = await server.issuer.keys.generate("RS256"));
    },
  };
}
