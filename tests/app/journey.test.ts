import assert from "node:assert/strict";
import { test } from "node:test";
import { launchBrowser, newPassword, startLintel, waitForOverview } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();

test("someone signs up, publishes a page, and sees a stranger's visit but not their own", async (t) => {
  const ana = { email: "ana@example.com", password: newPassword() };
  const page = await ui.openTab(t, browser, lintel);
  await page.goto("/");
  await ui.fill(page, { Username: "app" });
  await ui.see(page, "app is taken.");
  await ui.fill(page, { Username: "Ana", Email: ana.email, Password: ana.password });
  await ui.see(page, "ana is available.");
  await audit(page, "signup");
  await page.getByLabel("I accept").check();
  await ui.press(page, "Create my account");
  await ui.heading(page, "Check your email");
  await audit(page, "check-mail");

  await page.goto(await ui.mailedLink(lintel, ana.email, /Confirm your email/));
  await ui.heading(page, "Confirm your email");
  await audit(page, "verify-email");
  await ui.press(page, "Confirm my email");
  await ui.see(page, "Your email is confirmed.");
  assert.equal(await ui.field(page, "Email or username").inputValue(), ana.email);
  await audit(page, "login");
  await ui.submitLogin(page, ana);

  await ui.fill(page, { "Display name": "Ana Ribeiro" });
  await audit(page, "welcome");
  await ui.press(page, "Publish my page");
  await ui.see(page, "No links yet.");
  await audit(page, "links-empty");
  await ui.fill(page, { "Paste a link": "example.com/shop" });
  await ui.press(page, "Add link");
  await ui.button(page, "Edit example.com/shop").waitFor();
  await ui.follow(page, "Analytics");
  await ui.see(page, "Share your page.");
  await audit(page, "dashboard-empty");

  const opened = page.context().waitForEvent("page");
  await ui.follow(page, "View page");
  const own = await opened;
  await ui.heading(own, "Ana Ribeiro");
  await own.goto("/ana");
  await own.close();

  const visitor = await ui.openTab(t, browser, lintel);
  await visitor.goto("/ana?utm_source=instagram&utm_campaign=launch");
  const viewed = visitor.waitForResponse("**/analytics/pageview");
  await ui.press(visitor, "Allow");
  await viewed;
  await visitor.evaluate(() => addEventListener("click", (event) => event.preventDefault()));
  const link = visitor.getByRole("link", { name: "example.com/shop" });
  assert.equal(await link.getAttribute("href"), "https://example.com/shop");
  await link.click();
  const { api } = await lintel.login(ana);
  const { creatorId } = (await api.get("creators/me")).data;
  await waitForOverview({ api, creatorId }, { views: 1, clicks: 1, visitors: 1 });

  await page.reload();
  await ui.see(page, "1 visitor now");
  const figures = () => page.locator(".figures strong").allTextContents();
  await ui.eventually("the figures", async () => (await figures()).slice(0, 4), ["1", "1", "100%", "1"]);
  await ui.see(ui.card(page, "Sources"), "Instagram");
  await ui.see(ui.card(page, "Campaigns"), "launch");
  await ui.see(ui.card(page, "Top links"), "example.com/shop");
});

test("the app's policy allows no inline script, and its hashed files are cached for good", async () => {
  const { headers, text } = await lintel.api.get("/app/account/security");
  assert.match(`${headers.get("content-security-policy")}`, /script-src 'self'/);
  assert.doesNotMatch(`${headers.get("content-security-policy")}`, /unsafe-/);
  const assets = text.match(/\/app\/assets\/[^"]+/g) ?? [];
  assert.equal(assets.length, 4);
  for (const asset of assets) {
    assert.match(asset, /-[A-Z0-9]{8}\.\w+$/);
    assert.match(`${(await lintel.api.get(asset)).headers.get("cache-control")}`, /immutable/);
  }
});

test("sign-up shows each problem beside its field, keeps what was typed, and credits a referral", async (t) => {
  const referrer = await lintel.user();
  const { code } = (await referrer.api.get("referral/link")).data;
  const page = await ui.openTab(t, browser, lintel, { provokes: [409] });
  const requests = ui.recordRequests(page);
  await page.goto(`/ref/${code}`);
  await ui.fill(page, { Email: "nobody", Password: "lowercase1" });
  await ui.press(page, "Create my account");
  await ui.seeBeside(page, "Username", /Fill this in/);
  await ui.seeBeside(page, "Email", /name@example.com/);
  await ui.seeBeside(page, "Password", /a capital/);
  await audit(page, "signup-errors");
  assert.ok(!requests.includes("POST auth/register"));

  await ui.fill(page, { Username: "invited", Email: referrer.email, Password: "Correct horse 9" });
  await page.getByLabel("I accept").check();
  await ui.press(page, "Create my account");
  await ui.seeBeside(page, "Email", /already has an account/);
  await ui.fill(page, { Email: "invited@example.com" });
  await ui.press(page, "Create my account");
  await ui.heading(page, "Check your email");

  await ui.logIn(page, referrer, "/app/account/referrals");
  await ui.see(page, `/ref/${code}`);
  assert.deepEqual((await page.locator(".figures strong").allTextContents()).slice(0, 2), ["1", "1"]);
  await audit(page, "referrals");
});

test("an announcement is a banner until it is dismissed", async (t) => {
  await lintel.sql(
    "INSERT INTO announcements (title, content, created_at) VALUES ('New themes', '<p>Try <b>Ocean</b>.</p>', now())",
  );
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, await lintel.creator());
  assert.equal(await ui.card(page, "New themes").locator("b").textContent(), "Ocean");
  await audit(page, "announcement");
  await ui.press(page, "Dismiss New themes");
  const announced = page.waitForResponse("**/app/announcements");
  await page.reload();
  await announced;
  await ui.see(page, "No links yet.");
  assert.equal(await ui.card(page, "New themes").count(), 0);
});
