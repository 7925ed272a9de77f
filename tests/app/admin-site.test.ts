import assert from "node:assert/strict";
import { test } from "node:test";
import { startSmtp } from "../peers/smtp.ts";
import { expectOk, launchBrowser, startLintel, waitFor } from "../support/index.ts";
import { answer, choose, dialog, open, row } from "./admin.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const smtp = await startSmtp();
const lintel = await startLintel();
const browser = await launchBrowser();
const admin = await lintel.admin({ username: "olga" });

const setting = async (key: string) => expectOk(await admin.api.get("admin/settings")).settings[key];
const setElsewhere = async (changes: object) => expectOk(await admin.api.patch("admin/settings", changes));

test("edits to settings survive a refusal, a change of screen and someone else's save", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [400, 409] });
  await ui.logIn(page, admin, "/app/admin");
  await audit(page, "admin-menu");
  await open(page, "Settings");
  await ui.fill(page, { "Links on a page": "500", "Blocked words": "spam\n\n free money " });
  await ui.follow(page, "History");
  await ui.follow(page, "Options");
  await ui.press(page, "Save 2 changes");
  await ui.seeBeside(page, "Links on a page", /from 1 to 100/);
  await ui.fill(page, { "Links on a page": "50" });

  await setElsewhere({ "bio.max_links": 30, "auth.backup_code_count": 12 });
  await ui.press(page, "Save 2 changes");
  await ui.see(page, "Someone else has set this to 30.");
  assert.equal(await setting("bio.max_links"), 30);
  assert.equal(await ui.field(page, "Backup codes").inputValue(), "12");
  await audit(page, "admin-settings");
  await ui.press(page, "Save 2 changes");
  await ui.button(page, "Save changes").waitFor();
  const saved = await Promise.all(["bio.max_links", "moderation.blocked_words", "auth.backup_code_count"].map(setting));
  assert.deepEqual(saved, [50, ["spam", "free money"], 12]);

  await ui.fill(page, { "Search settings": "backup" });
  await ui.field(page, "Site name").waitFor({ state: "detached" });
  await ui.press(page, "Restore the default of Backup codes");
  await ui.press(page, "Save 1 change");
  await ui.eventually("the default", () => setting("auth.backup_code_count"), 10);

  await ui.follow(page, "Kill switches");
  await page.getByRole("switch", { name: "Tracking" }).click();
  await answer(page, "Switch off");
  assert.equal(await setting("analytics.tracking_enabled"), false);
  await audit(page, "admin-switches");

  const [route, other] = ["POST /api/v1/auth/register", "POST /api/v1/auth/login"];
  const theirs = { limit: 77, windowSeconds: 60 };
  await ui.follow(page, "Rate limits");
  await ui.fill(page, { "Search routes": "auth/register" });
  await ui.see(page, "1–1 of 1");
  await ui.press(page, `Edit ${route}`);
  await ui.fill(page, { Requests: "40", "Within seconds": "7200" });
  await setElsewhere({ rate_limits: { [other]: theirs } });
  await ui.press(page, "Save");
  await ui.see(dialog(page), "Your edits are kept.");
  await answer(page, "Save");
  assert.deepEqual(await setting("rate_limits"), { [other]: theirs, [route]: { limit: 40, windowSeconds: 7200 } });
  await ui.fill(page, { "Search routes": "" });
  await choose(page, { Show: "Changed ones" });
  await ui.see(page, "1–2 of 2");
  await audit(page, "admin-limits");

  await ui.follow(page, "History");
  await ui.see(page, "bio.max_links: 30 → 50");
  await ui.see(page, `${route}: (default) → 40 per 2 hours`);
  await audit(page, "admin-history");
});

test("a mail provider is set up and tested, its secret is not shown again, and a job that it failed is retried", async (t) => {
  t.after(() => lintel.resetSetting("external.email.active_provider"));
  const page = await ui.openTab(t, browser, lintel, { provokes: [502] });
  await ui.logIn(page, admin, "/app/admin/providers");
  await choose(page, { "In use": "SMTP" });
  await ui.fill(page, { "SMTP address": smtp.url });
  await ui.press(page, "Save 2 changes");
  await page.getByPlaceholder("Stored. Type to replace it.").waitFor();
  assert.equal(await ui.field(page, "SMTP address").inputValue(), "");
  await ui.press(page, "Run the test");
  await ui.see(page, "It worked, through smtp.");
  assert.equal(smtp.mails(admin.email).length, 1);
  await audit(page, "admin-providers");

  const address = "refused@example.com";
  smtp.refused.set(address, 451);
  await ui.fill(page, { "Send to": address });
  await ui.press(page, "Run the test");
  await ui.see(page.getByRole("alert"), /451/);
  for (const [tab, card] of Object.entries({ SMS: "Twilio", Storage: "S3", Captcha: "Provider", Logins: "Apple" })) {
    await ui.follow(page, tab);
    await ui.card(page, card).waitFor();
  }
  await audit(page, "admin-providers-logins");

  await lintel.accounts.register({ email: address });
  await waitFor("the mail to fail", async () => (await admin.api.get("admin/jobs")).data.total > 0);
  await lintel.sql("UPDATE jobs SET dead_at = run_at WHERE attempts > 0");
  await open(page, "Failed jobs");
  await ui.see(row(page, "451"), "Given up");
  await audit(page, "admin-jobs");
  smtp.refused.clear();
  await row(page, "451").getByRole("button").click();
  await waitFor("the mail", () => smtp.mails(address).length > 0);
});

test("a captcha is not saved without both of its keys", async (t) => {
  const provider = "external.captcha.active_provider";
  t.after(() => lintel.resetSetting(provider));
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, admin, "/app/admin/providers/captcha");
  await choose(page, { "In use": "Turnstile" });
  await ui.press(page, "Save 1 change");
  await ui.seeBeside(page, "Site key", /needs its site key/);
  await ui.fill(page, { "Site key": "public", "Secret key": " " });
  await ui.press(page, "Save 3 changes");
  await ui.seeBeside(page, "Secret key", /needs its secret key/);
  await audit(page, "admin-captcha");
  assert.equal(await setting(provider), "none");
  await ui.fill(page, { "Secret key": "private" });
  await ui.press(page, "Save 3 changes");
  await ui.eventually("the captcha", () => setting(provider), "turnstile");

  await ui.press(page, "Remove the stored value of Secret key");
  await ui.press(page, "Save 1 change");
  await ui.seeBeside(page, "Secret key", /needs its secret key/);
  await choose(page, { "In use": "None" });
  await ui.press(page, "Save 2 changes");
  await ui.eventually("no captcha", () => setting(provider), "none");
});

test("a name is reserved, an announcement and a coupon are made, changed and deleted, and the log shows it", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [409] });
  await ui.logIn(page, admin, "/app/admin/reserved-names");
  await ui.press(page, "Reserve");
  await ui.fill(page, { Username: "olga" });
  await ui.press(dialog(page), "Reserve");
  await ui.seeBeside(page, "Username", /An account has that name/);
  await answer(page, "Reserve", { Username: "acme" });
  await ui.fill(page, { "Search names": "acme" });
  await ui.see(page, "1–1 of 1");
  await audit(page, "admin-names");
  await ui.press(page, "Remove acme");
  await answer(page, "Remove");
  await ui.see(page, "Nothing matches");

  await open(page, "Announcements");
  await ui.press(page, "Add");
  await choose(page, { Kind: "Warning" });
  await answer(page, "Add", { Title: "Maintenance", Text: "Back by <b>noon</b>." });
  await ui.see(row(page, "Maintenance"), "Live");
  await ui.press(page, "Edit Maintenance");
  await answer(page, "Save", { Starts: "2099-01-01T09:00" });
  await ui.see(row(page, "Maintenance"), "Scheduled");
  await ui.see(row(page, "Maintenance"), "Warning");
  await audit(page, "admin-announcements");
  await ui.press(page, "Delete Maintenance");
  await answer(page, "Delete");
  await ui.see(page, "There are no announcements.");

  await open(page, "Coupons");
  await ui.press(page, "New coupon");
  await audit(page, "admin-new-coupon");
  await answer(page, "Add", { Code: "SPRING", Discount: "12.5" });
  expectOk(await admin.api.post("referral/coupon/apply", { code: "SPRING", transactionAmount: 80, appliesTo: "tip" }));
  await ui.press(page, "Edit SPRING");
  await answer(page, "Save", { "Uses in all": "5" });
  await ui.see(page, "12.5% off · used 1 of 5 times");
  await audit(page, "admin-coupons");

  await open(page, "Audit log");
  await ui.fill(page, { "Event, or how it starts": "admin.coupon" });
  await ui.see(page, "1–2 of 2");
  await page.getByText("Details").first().click();
  await audit(page, "admin-audit");
  await ui.fill(page, { To: "2020-01-01" });
  await ui.see(page, "Nothing matches");
});

test("a conversion is recorded and clawed back, and the metrics count the requests", async (t) => {
  const referrer = await lintel.user({ username: "rita" });
  const { code } = expectOk(await referrer.api.get("referral/link"));
  await lintel.user({ username: "paula", referralCode: code });
  const earnings = async () => Number(expectOk(await referrer.api.get("referral/dashboard")).totalEarnings);
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, admin, "/app/admin/referrals");
  await ui.press(page, "Record");
  await answer(page, "Record", { "Who paid": "paula", Reward: "7.50" });
  assert.equal(await earnings(), 7.5);
  await audit(page, "admin-referrals");
  await ui.press(row(page, "First payment by paula"), "Claw back");
  await answer(page, "Claw back");
  await ui.see(row(page, "First payment"), "Clawed back");
  assert.equal(await earnings(), 0);

  await waitFor("counters", async () => (await admin.api.get("admin/metrics")).data.routes.length > 0);
  await open(page, "Metrics");
  await ui.see(ui.card(page, "Routes"), "GET /api/v1/");
  await ui.see(ui.card(page, "Spool"), "Up");
  await audit(page, "admin-metrics");
  assert.equal(
    await page
      .getByRole("main")
      .getByText(/damaged|not answering/i)
      .count(),
    0,
  );

  for (const section of ["Reports", "Verification", "Profile types"]) await open(page, section);
});

test("the metrics screen names damaged shards, what they lost, and stores that are down", async (t) => {
  const well = { isUp: true, bytes: 0, ageSeconds: 0, lostBytes: 0, damagedSecondsAgo: null };
  const shards = [
    { ...well, shard: 0, isUp: false, damagedSecondsAgo: 0 },
    { ...well, shard: 1, lostBytes: 8192, damagedSecondsAgo: 3 * 3600 },
    { ...well, shard: 2, damagedSecondsAgo: 90 },
    { ...well, shard: 3, isUp: false },
  ];
  const data = { ...expectOk(await admin.api.get("admin/metrics")), shards, storesDown: ["pages-1", "settings"] };
  const page = await ui.openTab(t, browser, lintel);
  await page.route("**/api/v1/admin/metrics", (route) => route.fulfill({ json: { success: true, data } }));
  await ui.logIn(page, admin, "/app/admin/metrics");
  await ui.see(page, "Shard 0 is damaged.");
  await ui.see(page, /Shard 1 was last found damaged 3 hours ago.* lost 8 KiB/);
  await ui.see(page, /Shard 2 was found damaged 1 minute ago.* No events were lost/);
  await ui.see(page, "1 shard is not answering.");
  await ui.see(page, "not answering: pages-1, settings.");
});

test("with the origin down, the metrics screen points to the edge's own", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [502] });
  await ui.logIn(page, admin, "/app/admin");
  await ui.heading(page, "Administration");
  await lintel.origin.kill();
  t.after(() => lintel.origin.start());
  await open(page, "Metrics");
  await ui.see(page, "The edge still serves its own figures at /metrics");
  await audit(page, "admin-metrics-down");
});
