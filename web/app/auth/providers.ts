// Login through Google, Apple or X: the authorization-code flow, with state and PKCE.
import { data, publicApi } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import type { Provider } from "../api/types.ts";
import { inTab } from "../storage.ts";

const FLOW = "oauth";

const EXTRA_PARAMS: Record<string, Record<string, string>> = {
  google: { scope: "openid email profile" },
  // Asking Apple for any scope makes it answer by a cross-site POST, which a static app cannot receive.
  apple: { response_mode: "query" },
  x: { scope: "users.read tweet.read users.email" },
};

interface Flow {
  provider: Provider["platform"];
  purpose: "login" | "link";
  state: string;
  codeVerifier: string;
}

let known: Provider[] | undefined;

/** Asked once for each load of the app, since several screens show them and they seldom change. */
export async function listProviders(): Promise<Provider[]> {
  known ??= (await data(publicApi.GET("/api/v1/app/providers"))).providers;
  return known;
}

function base64url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

const randomText = () => base64url(crypto.getRandomValues(new Uint8Array(32)));

export async function goToProvider(provider: Provider, purpose: Flow["purpose"]): Promise<void> {
  const flow: Flow = { provider: provider.platform, purpose, state: randomText(), codeVerifier: randomText() };
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(flow.codeVerifier));
  const params = {
    response_type: "code",
    client_id: provider.clientId,
    redirect_uri: provider.redirectUri,
    state: flow.state,
    code_challenge: base64url(new Uint8Array(digest)),
    code_challenge_method: "S256",
    ...EXTRA_PARAMS[provider.platform],
  };
  if (!provider.authorizeUrl) throw new Failure("auth.oauth.provider_unavailable");
  const url = new URL(provider.authorizeUrl);
  for (const [name, value] of Object.entries(params)) url.searchParams.set(name, value);
  inTab.set(FLOW, JSON.stringify(flow));
  location.assign(url);
}

/** Accepts only the answer to the flow that this tab began, and only once. */
export function takeAnswer(provider: string, answer: URLSearchParams) {
  const flow: Flow | null = JSON.parse(inTab.get(FLOW) ?? "null");
  inTab.set(FLOW, null);
  if (flow?.provider !== provider || flow.state !== answer.get("state")) throw new Failure("app.oauth_unexpected");
  const code = answer.get("code");
  if (!code) throw new Failure("app.oauth_cancelled");
  return { purpose: flow.purpose, proof: { provider: flow.provider, code, codeVerifier: flow.codeVerifier } };
}
