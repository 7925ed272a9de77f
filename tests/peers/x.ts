import { createHash, randomBytes, randomUUID } from "node:crypto";
import { answerTo, readRequest } from "./consent.ts";
import { basicAuth, startStandIn } from "./stand-in.ts";

const CODE_LIFE_MS = 30_000;

export interface XUser {
  id: string;
  username: string;
  name: string;
  confirmed_email?: string;
}

const challengeOf = (verifier: string) => createHash("sha256").update(verifier).digest("base64url");

function someone(user: Partial<XUser>): XUser {
  return { id: `${randomBytes(6).readUIntBE(0, 6)}`, username: "ana_x", name: "Ana", ...user };
}

export async function startX() {
  const [clientId, clientSecret, redirectUri] = ["x-client", randomUUID(), "http://localhost/app/oauth/x"];
  const grants = new Map<
    string,
    { user: XUser; challenge: string | null; returnTo: string | null; issuedAt: number }
  >();
  const bearers = new Map<string, XUser>();
  const server = await startStandIn({
    "POST /2/oauth2/token": ({ headers, form }) => {
      if (headers.authorization !== basicAuth(clientId, clientSecret)) {
        return { status: 401, json: { error: "unauthorized_client" } };
      }
      const code = form.get("code") ?? "";
      const grant = grants.get(code);
      grants.delete(code);
      const isGood =
        grant?.challenge === challengeOf(form.get("code_verifier") ?? "") &&
        Date.now() - grant.issuedAt < CODE_LIFE_MS &&
        form.get("grant_type") === "authorization_code" &&
        form.get("redirect_uri") === grant.returnTo;
      if (!isGood) return { status: 400, json: { error: "invalid_request" } };
      const token = randomUUID();
      bearers.set(`Bearer ${token}`, grant.user);
      const scope = "users.read tweet.read users.email";
      return { status: 200, json: { token_type: "bearer", expires_in: 7200, access_token: token, scope } };
    },
    "GET /2/users/me": ({ headers, query }) => {
      const user = bearers.get(headers.authorization ?? "");
      if (!user) return { status: 401, json: { title: "Unauthorized" } };
      const wantsEmail = query.get("user.fields")?.split(",").includes("confirmed_email");
      return { status: 200, json: { data: wantsEmail ? user : { ...user, confirmed_email: undefined } } };
    },
  });
  return {
    server,
    clientId,
    clientSecret,
    redirectUri,
    settings: {
      "external.oauth.x.base_url": server.url,
      "external.oauth.x.client_id": clientId,
      "external.oauth.x.client_secret": clientSecret,
      "external.oauth.x.redirect_uri": redirectUri,
      "external.oauth.x.enabled": true,
    },
    /** What X sends back once this user has agreed. */
    consent(url: string, user: Partial<XUser> = {}): URLSearchParams {
      const [request, code] = [readRequest(url, `${server.url}/i/oauth2/authorize`, clientId), randomUUID()];
      const [challenge, returnTo] = [request.get("code_challenge"), request.get("redirect_uri")];
      grants.set(code, { user: someone(user), challenge, returnTo, issuedAt: Date.now() });
      return answerTo(request, code);
    },
    /** What a client holds once this user has agreed. */
    authorize(user: Partial<XUser> = {}, ageMs = 0) {
      const [code, codeVerifier] = [randomUUID(), randomBytes(32).toString("base64url")];
      grants.set(code, {
        user: someone(user),
        challenge: challengeOf(codeVerifier),
        returnTo: redirectUri,
        issuedAt: Date.now() - ageMs,
      });
      return { provider: "x", code, codeVerifier };
    },
  };
}
