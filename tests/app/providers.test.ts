import assert from "node:assert/strict";
import { after, test } from "node:test";
import { type MutableToken, OAuth2Server } from "oauth2-mock-server";
import { LOOPBACK } from "../../launcher/stack/ports.ts";
import { nextCode } from "../auth/codes.ts";
import { startApple } from "../peers/apple.ts";
import { CAPTCHAS, startCaptchas } from "../peers/captcha.ts";
import { totpAt } from "../peers/oathtool.ts";
import { startX } from "../peers/x.ts";
import { launchBrowser, startLintel, waitFor } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

// In Google's place. It approves whoever comes, as `claims`, and checks PKCE.
const google = new OAuth2Server();
let claims = {};
await google.issuer.keys.generate("RS256");
await google.start(0, LOOPBACK);
google.issuer.url = `http://${LOOPBACK}:${google.address().port}`;
google.service.on("beforeTokenSigning", ({ payload }: MutableToken) => Object.assign(payload, claims));
after(() => google.stop());

const [apple, x, captchas] = await Promise.all([startApple(), startX(), startCaptchas()]);
const lintel = await startLintel({
  settings: {
    ...apple.settings,
    ...x.settings,
    ...captchas.settings,
    "external.oauth.google.issuer": google.issuer.url,
    "external.oauth.google.client_id": "google-client",
    "external.oauth.google.client_secret": "google-secret",
    "external.oauth.google.enabled": true,
  },
});
const browser = await launchBrowser();

const beGoogleUser = (name: string) => {
  claims = { sub: name, aud: "google-client", email: `${name}@example.com`, email_verified: true };
};

test("someone new signs up through a provider, claims a username and publishes", async (t) => {
  beGoogleUser("newcomer");
  const page = await ui.openTab(t, browser, lintel);
  await page.goto("/app/signup");
  await ui.button(page, "Continue with X").waitFor();
  await audit(page, "signup-providers");
  await ui.press(page, "Continue with Google");
  await ui.heading(page, "Welcome");
  await ui.fill(page, { Username: "newcomer" });
  await ui.press(page, "Publish my page");
  await ui.heading(page, "Links");
  assert.equal((await lintel.api.get("bio/newcomer")).status, 200);
});

test("a provider is linked, logs in past the second factor to the screen asked for, and is unlinked", async (t) => {
  beGoogleUser("linker");
  const page = await ui.openTab(t, browser, lintel);
  const user = await lintel.creator();
  await ui.logIn(page, user, "/app/account/security");
  await ui.press(page, "Link Google");
  await ui.button(page, "Unlink Google").waitFor();
  await audit(page, "linked-logins");

  await ui.press(page, "Log out");
  await ui.heading(page, "Welcome back");
  const { secret } = (await user.api.post("auth/2fa/setup")).data;
  const { backupCodes } = (await user.api.post("auth/2fa/verify", { code: totpAt(secret, Date.now()) })).data;
  await page.goto("/app/account/security");
  await ui.press(page, "Continue with Google");
  await ui.press(page, "Use a backup code");
  await ui.fill(page, { "Backup code": backupCodes[0] });
  await ui.press(page, "Continue");

  await ui.press(page, "Unlink Google");
  await ui.button(page, "Link Google").waitFor();
});

test("a redirect login lands in the app, asks for a second factor that is due, and explains a failure", async (t) => {
  beGoogleUser("redirected");
  const page = await ui.openTab(t, browser, lintel);
  await page.goto("/api/v1/auth/google");
  await ui.heading(page, "Welcome");
  await page.goto("/app/account/security");
  await ui.press(page, "Use email");
  await ui.fill(page, { "Six-digit code": await nextCode(lintel, "redirected@example.com") });
  await ui.press(page, "Turn on");
  await ui.press(page, "I saved them");
  await ui.press(page, "Log out");
  await ui.heading(page, "Welcome back");

  await page.goto("/api/v1/auth/google/callback?code=abc&state=another");
  await ui.see(page, "was started in another browser");
  await audit(page, "login-error");
  await page.goto("/api/v1/auth/google");
  await ui.fill(page, { "Six-digit code": await nextCode(lintel, "redirected@example.com") });
  await ui.press(page, "Continue");
  await ui.heading(page, "Welcome");
});

test("a paused account with no address is led from its provider to the way back, in both kinds of login", async (t) => {
  claims = { sub: "nameless", aud: "google-client" };
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await page.goto("/app/account/data");
  await ui.press(page, "Continue with Google");
  await ui.press(page, "Deactivate account");
  await page.getByLabel("Take my page offline").check();
  await ui.press(page, "Deactivate now");
  await ui.press(page, "Continue with Google");
  await ui.button(page, "Reactivate my account").waitFor();
  await page.goto("/api/v1/auth/google");
  await ui.press(page, "Reactivate my account");
  await ui.see(page, "Your account is active again.");
});

test("Apple and X are asked in their own ways, and an answer with another state is not used", async (t) => {
  const page = await ui.openTab(t, browser, lintel);
  const requests = ui.recordRequests(page);
  await page.route(/code_challenge=/, (route) => route.fulfill({ status: 204 }));
  const wanted = { Apple: ["query", null], X: [null, "users.read tweet.read users.email"] };
  for (const [name, modeAndScope] of Object.entries(wanted)) {
    await page.goto("/app/login");
    const [sent] = await Promise.all([page.waitForRequest(/code_challenge=/), ui.press(page, `Continue with ${name}`)]);
    const asked = new URL(sent.url()).searchParams;
    assert.deepEqual([asked.get("response_mode"), asked.get("scope")], modeAndScope);
    assert.equal(asked.get("code_challenge_method"), "S256");
  }
  await page.goto("/app/oauth/x?code=abc&state=another");
  await ui.see(page, "was not started in this tab");
  await audit(page, "provider-return");
  assert.ok(!requests.includes("POST auth/oauth/login"));
});

/** Stands in for the providers' scripts: a button that solves the captcha, until it is reset. */
const WIDGET_SCRIPT = `
  let solve;
  window.turnstile = window.hcaptcha = window.grecaptcha = {
    render(box, { sitekey, callback }) {
      solve = Object.assign(document.createElement("button"), { type: "button", textContent: "Solve " + sitekey });
      solve.onclick = async () => { callback(await window.solveCaptcha()); solve.hidden = true; };
      box.append(solve);
      return "widget";
    },
    reset() { solve.hidden = false; },
  };
  window[new URL(document.currentScript.src).searchParams.get("onload")]();`;

const HOSTS = { turnstile: "challenges.cloudflare.com", hcaptcha: "hcaptcha.com", recaptcha: "www.google.com" };

for (const provider of CAPTCHAS) {
  test(`with ${provider} on, each login needs a freshly solved captcha`, async (t) => {
    const user = await lintel.creator();
    await lintel.setSetting("external.captcha.active_provider", provider);
    t.after(() => lintel.resetSetting("external.captcha.active_provider"));
    const policy = async () => (await lintel.api.get("/app/")).headers.get("content-security-policy");
    await waitFor("the edge to renew the app's policy", async () => (await policy())?.includes(HOSTS[provider]));
    const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
    await page.route(/^https:/, (route) => route.fulfill({ contentType: "text/javascript", body: WIDGET_SCRIPT }));
    await page.exposeFunction("solveCaptcha", () => captchas.solve(provider));
    async function solve() {
      await ui.press(page, "Solve site-key");
      await ui.button(page, "Solve site-key").waitFor({ state: "hidden" });
    }

    await page.goto("/app/login");
    await ui.submitLogin(page, user);
    await ui.see(page, "Complete the captcha first.");
    await solve();
    await ui.submitLogin(page, { ...user, password: "Not mine 1" });
    await ui.seeBeside(page, "Password", /is wrong/);
    await solve();
    await ui.submitLogin(page, user);
    await ui.heading(page, "Links");
  });
}
