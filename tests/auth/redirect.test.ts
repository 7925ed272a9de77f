import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { startApple } from "../peers/apple.ts";
import { startOidc } from "../peers/oidc.ts";
import { during } from "../peers/stand-in.ts";
import { startX } from "../peers/x.ts";
import { expectError, expectOk, type Reply, startLintel } from "../support/index.ts";
import { atOnce, HOUR, newEmail, REFRESH_COOKIE, refreshCookie } from "./checks.ts";
import { Clock } from "./clock.ts";
import { expectSecondStep } from "./codes.ts";
import { LOGGED_IN, redirectOf, Trip } from "./redirects.ts";
import { enableTotp } from "./second-factor.ts";
import { configure } from "./settings.ts";

const [google, apple, x] = [await startOidc(), await startApple(), await startX()];
const lintel = await startLintel();
await configure(lintel, { ...google.settings, ...apple.settings, ...x.settings });
const clock = new Clock(lintel);
const [STATE_INVALID, EXPIRED] = ["auth.oauth.state_invalid", "auth.2fa.challenge_expired"];

function expectSentBack(reply: Reply, code: string): void {
  assert.equal(redirectOf(reply), `/app/login?error=${code}`);
  assert.equal(refreshCookie(reply), undefined);
}

/** As the app does on arrival. */
async function resume({ api }: Trip) {
  const bearer = api.with({ token: expectOk(await api.post("auth/refresh")).accessToken });
  return { api: bearer, ...expectOk(await bearer.get("auth/me")) };
}

async function withGoogle(claims: Record<string, unknown>, query?: string) {
  const trip = new Trip(lintel, "google");
  return { trip, back: await trip.make((url) => google.consent(url, claims), query) };
}

for (const [provider, consent] of Object.entries({
  google: (url: string, id: string, email: string) => google.consent(url, { sub: id, email }),
  apple: (url: string, id: string, email: string) => apple.consent(url, { sub: id, email, email_verified: "true" }),
  x: (url: string, id: string, email: string) => x.consent(url, { id, confirmed_email: email }),
})) {
  test(`${provider}: a trip makes an account and the next finds it, with no token in any URL`, async () => {
    const [subject, email, ids] = [randomUUID(), newEmail(), new Set()];
    for (const trip of [new Trip(lintel, provider), new Trip(lintel, provider)]) {
      const back = await trip.make((url) => consent(url, subject, email));
      assert.equal(redirectOf(back), LOGGED_IN);
      assert.match(back.headers.get("cache-control") ?? "", /no-store/);
      assert.deepEqual([...trip.cookies.keys()], [REFRESH_COOKIE, "lintel_known"]);
      const me = await resume(trip);
      assert.equal(me.email, email);
      ids.add(me.id);
    }
    assert.equal(ids.size, 1);
  });
}

test("each trip has a state and a PKCE challenge of its own, and a cookie that comes back from another site", async () => {
  const seen = new Set();
  for (const reply of await atOnce(2, () => lintel.api.get("auth/x"))) {
    const { searchParams: request, href } = new URL(redirectOf(reply));
    assert.equal(request.get("redirect_uri"), `${lintel.url}/api/v1/auth/x/callback`);
    assert.equal(request.get("code_challenge_method"), "S256");
    seen.add(request.get("state")).add(request.get("code_challenge"));
    const [cookie = ""] = reply.headers.getSetCookie();
    assert.match(cookie, /HttpOnly/);
    assert.match(cookie, /SameSite=Lax/);
    assert.ok(!href.includes(x.clientSecret));
  }
  assert.equal(seen.size, 4);
});

test("a callback is refused in another browser, even one on a trip of its own", async () => {
  const [own, idle, travelling] = [new Trip(lintel, "x"), new Trip(lintel, "x"), new Trip(lintel, "x")];
  const answer = x.consent(await own.leave());
  await travelling.leave();
  for (const other of [idle, travelling]) expectSentBack(await other.comeBack(answer), STATE_INVALID);
  assert.equal(redirectOf(await own.comeBack(answer)), LOGGED_IN);
});

test("a state that is missing, altered, late or another provider's is refused", async () => {
  for (const state of [undefined, "", "altered", "\u0000"]) {
    const back = await new Trip(lintel, "x").make((url) => {
      const code = x.consent(url).get("code") ?? "";
      return new URLSearchParams({ code, ...(state === undefined ? {} : { state }) });
    });
    expectSentBack(back, STATE_INVALID);
  }
  const [crossed, late] = [new Trip(lintel, "x"), new Trip(lintel, "x")];
  expectSentBack(await crossed.api.get(`auth/google/callback?${x.consent(await crossed.leave())}`), STATE_INVALID);
  const answer = x.consent(await late.leave());
  await clock.advance(HOUR);
  expectSentBack(await late.comeBack(answer), STATE_INVALID);
});

test("a callback logs in once, even if its cookie was kept", async () => {
  const trip = new Trip(lintel, "x");
  const path = `auth/x/callback?${x.consent(await trip.leave())}`;
  const replies = await atOnce(3, () => lintel.api.get(path, { cookies: new Map(trip.cookies) }));
  assert.equal(replies.filter(refreshCookie).length, 1);
  for (const reply of replies.filter((reply) => !refreshCookie(reply))) expectSentBack(reply, STATE_INVALID);
});

test("a code from another trip fails PKCE, or Apple's nonce, though the state is this one's", async () => {
  for (const [provider, peer] of Object.entries({ google, apple, x })) {
    const theirs = await peer.consent(await new Trip(lintel, provider).leave());
    const back = await new Trip(lintel, provider).make((url) => {
      theirs.set("state", new URL(url).searchParams.get("state") ?? "");
      return theirs;
    });
    expectSentBack(back, peer === apple ? STATE_INVALID : "auth.oauth.token_invalid");
  }
});

test("what goes wrong at the provider is named on the login page", async () => {
  const declined = (url: string) =>
    new URLSearchParams({ error: "access_denied", state: new URL(url).searchParams.get("state") ?? "" });
  expectSentBack(await new Trip(lintel, "x").make(declined), "auth.oauth.cancelled");
  const inOutage = await during(x.server, { status: 503 }, () => new Trip(lintel, "x").make(x.consent));
  expectSentBack(inOutage, "auth.oauth.provider_unavailable");
  expectSentBack((await withGoogle({ aud: "another-client" })).back, "auth.oauth.token_invalid");
  const { email } = await lintel.accounts.register();
  expectSentBack((await withGoogle({ email })).back, "auth.oauth.email_exists");
});

test("a provider that is switched off takes no trip, not even one under way", async (t) => {
  const trip = new Trip(lintel, "x");
  const answer = x.consent(await trip.leave());
  await lintel.setSetting("external.oauth.x.enabled", false);
  t.after(() => lintel.setSetting("external.oauth.x.enabled", true));
  expectSentBack(await trip.comeBack(answer), "auth.oauth.provider_disabled");
  expectError(await trip.api.get("auth/x"), 400, "auth.oauth.provider_disabled");
  expectError(await trip.api.get("auth/github"), 404);
});

test("a referral code survives the trip", async () => {
  const { id } = await lintel.accounts.register();
  const [{ referral_code: code }] = await lintel.sql("SELECT referral_code FROM users WHERE id = $1", [id]);
  const me = await resume((await withGoogle({}, `?ref=${code}`)).trip);
  const stored = await lintel.sql("SELECT referred_by FROM attributions WHERE user_id = $1", [me.id]);
  assert.deepEqual(stored, [{ referred_by: id }]);
});

test("a second step is handed over by a cookie that works once, briefly, and from no other site", async () => {
  const sub = randomUUID();
  const { backupCodes } = await enableTotp(await resume((await withGoogle({ sub })).trip), clock);
  const { trip, back } = await withGoogle({ sub });
  assert.deepEqual([redirectOf(back), refreshCookie(back)], ["/app/login/continue", undefined]);
  const proceed = (headers = {}) =>
    lintel.api.post("auth/login/continue", undefined, { cookies: new Map(trip.cookies), headers });
  expectError(await lintel.api.post("auth/login/continue"), 401, EXPIRED);
  expectError(await proceed({ origin: "https://elsewhere.test" }), 403);
  const { tempToken } = expectSecondStep(await proceed());
  expectError(await proceed(), 401, EXPIRED);
  assert.ok(expectOk(await lintel.api.post("auth/login/2fa", { tempToken, code: backupCodes[0] })).accessToken);

  const late = await withGoogle({ sub });
  await clock.advance(HOUR);
  expectError(await late.trip.api.post("auth/login/continue"), 401, EXPIRED);
});

test("a suspended user gets the appeal token in a body, never in a URL", async () => {
  const sub = randomUUID();
  const { id } = await resume((await withGoogle({ sub })).trip);
  await lintel.sql("UPDATE users SET sanction = 'SUSPENDED' WHERE id = $1", [id]);
  const { trip, back } = await withGoogle({ sub });
  assert.equal(redirectOf(back), "/app/login/continue");
  const refusal = expectError(await trip.api.post("auth/login/continue"), 401, "auth.login.account_suspended");
  assert.ok(refusal.details.appealToken);
});
