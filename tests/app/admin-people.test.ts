import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectOk, launchBrowser, startLintel, waitFor } from "../support/index.ts";
import { answer, choose, dialog, open, row } from "./admin.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();
const admin = await lintel.admin({ username: "olga" });

const pageAnswers = (username: string, status: number) =>
  waitFor(`the page to answer ${status}`, async () => (await lintel.api.get(`/${username}`)).status === status, {
    timeoutMs: 15_000,
  });

test("an admin admits only an invited address, suspends a creator and grants their appeal", async (t) => {
  t.after(() => lintel.resetSetting("platform.allowlist_enabled"));
  const creator = await lintel.creator({ username: "carla" });
  const page = await ui.openTab(t, browser, lintel);
  const visitor = await ui.openTab(t, browser, lintel, { provokes: [401, 403] });
  await ui.logIn(page, admin, "/app/admin/allowlist");
  await page.getByLabel("By invitation").check();
  await ui.press(page, "Change registration");
  await ui.see(page, "Registration changed");
  await ui.press(page, "Invite");
  await answer(page, "Invite", { Email: "ines@example.com", Notes: "From the workshop" });

  await visitor.goto(await ui.mailedLink(lintel, "ines@example.com", /signup/));
  await ui.signUp(visitor, "stranger");
  await ui.seeBeside(visitor, "Email", /by invitation/);
  assert.deepEqual(await lintel.sql("SELECT 1 FROM users WHERE email = 'stranger@example.com'"), []);
  await ui.signUp(visitor, "ines");
  await ui.heading(visitor, "Check your email");
  await choose(page, { Status: "Joined" });
  await ui.see(row(page, "ines@example.com"), "joined as ines");
  await audit(page, "admin-allowlist");

  await open(page, "Users");
  await ui.follow(page, "carla");
  await pageAnswers("carla", 200);
  await ui.press(page, "Suspend");
  await audit(page, "admin-suspend");
  await answer(page, "Suspend", { Reason: "Links to a scam" });
  await pageAnswers("carla", 404);
  await ui.see(ui.card(page, "Standing"), "Links to a scam");
  await ui.see(ui.card(page, "Audit trail"), /^admin\..*suspend/);
  await audit(page, "admin-user");

  await visitor.goto("/app/login");
  await ui.submitLogin(visitor, creator);
  await ui.fill(visitor, { "Your appeal": "The shop is my own." });
  await ui.press(visitor, "Send appeal");
  await ui.see(visitor, "Your appeal has been sent");

  await open(page, "Appeals");
  await ui.see(row(page, "carla"), "The shop is my own.");
  await ui.press(page, "Start review");
  await ui.see(row(page, "carla"), "In review");
  await audit(page, "admin-appeals");
  await ui.press(page, "Grant");
  await answer(page, "Grant", { Note: "Our mistake." });
  await ui.see(page, "No appeals are waiting.");
  await pageAnswers("carla", 200);
});

test("an invitation while registration is closed warns, and offers the switch to those who may make it", async (t) => {
  t.after(async () => {
    for (const name of ["registration", "allowlist"]) await lintel.resetSetting(`platform.${name}_enabled`);
  });
  const greeter = await lintel.user();
  for (const permissionName of ["allowlist:read", "allowlist:write", "system_settings:read"]) {
    expectOk(await admin.api.post("admin/permissions", { permissionName, subjectUserId: greeter.id }), 201);
  }
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, admin, "/app/admin/allowlist");
  await page.getByLabel("Closed").check();
  await ui.press(page, "Change registration");
  await ui.see(page, "Registration changed");

  const theirs = await ui.openTab(t, browser, lintel);
  await ui.logIn(theirs, greeter, "/app/admin/allowlist");
  await ui.press(theirs, "Invite");
  await ui.see(dialog(theirs), "Someone who may change settings");
  assert.equal(await ui.button(theirs, "Switch to “By invitation”").count(), 0);

  await ui.press(page, "Invite");
  await ui.fill(dialog(page), { Email: "ivo@example.com" });
  await ui.see(dialog(page), "this invitation cannot be used");
  await audit(page, "admin-invite-closed");
  await ui.press(page, "Switch to “By invitation”");
  await dialog(page).getByRole("alert").waitFor({ state: "detached" });
  await answer(page, "Invite");
  assert.equal(await page.getByLabel("By invitation").isChecked(), true);
  assert.equal(await ui.button(page, "Change registration").count(), 0);
  await lintel.accounts.register({ email: "ivo@example.com" });
});

test("users are paged, searched, filtered and sorted, and one is renamed, logged out, banned and reinstated", async (t) => {
  const user = await lintel.user({ username: "zeno" });
  await lintel.sql(
    `INSERT INTO users (id, username, email, email_verified, referral_code, created_at)
     SELECT gen_random_uuid(), 'fan' || n, 'fan' || n || '@example.com', true, 'fan' || n, now() - n * interval '1 day'
     FROM generate_series(10, 30) n`,
  );
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await ui.logIn(page, admin, "/app/admin/users");
  await ui.see(page, /^1–20 of/);
  await audit(page, "admin-users");
  await ui.fill(page, { "Search by name or address": "fan" });
  await ui.see(page, "1–20 of 21");
  await choose(page, { Sort: "By username" });
  await ui.press(page, "Next page");
  await page.reload();
  await ui.see(page, "21–21 of 21");
  await row(page, "fan30").waitFor();
  await choose(page, { Status: "Banned" });
  await ui.press(page, "Clear filters");
  await choose(page, { Role: "admin" });
  await ui.eventually("the admins", () => row(page, /./).locator("strong").allInnerTexts(), ["olga"]);

  await page.goto(`/app/admin/users/${user.id}`);
  await ui.press(page, "Edit zeno");
  await ui.fill(page, { Name: "Zeno of Elea" });
  // The dialog must give way to the login form, and return as it was.
  expectOk(await admin.api.post("auth/sessions/revoke-all"));
  await ui.press(page, "Save");
  await ui.submitLogin(page, admin);
  await answer(page, "Save");
  await ui.see(ui.card(page, "Account"), "Zeno of Elea");
  await ui.press(page, "Log out everywhere");
  await ui.press(dialog(page), "Cancel");
  expectOk(await user.api.get("auth/me"));
  await ui.press(page, "Log out everywhere");
  await answer(page, "Log out everywhere");
  expectError(await user.api.get("auth/me"), 401);
  await ui.press(page, "Ban");
  await answer(page, "Ban");
  await ui.see(ui.card(page, "Standing"), "Banned");
  await ui.press(page, "Reinstate");
  await answer(page, "Reinstate");
  await lintel.login(user);
});

test("a role named with digits alone is a choice in the lists' filters, and never where they start", async (t) => {
  expectOk(await admin.api.post("admin/roles", { name: "2026" }), 201);
  t.after(() => admin.api.delete("admin/roles/2026"));
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, admin, "/app/admin/users");
  for (const section of ["Users", "Grants"]) {
    await open(page, section);
    await page.getByRole("option", { name: "2026" }).waitFor({ state: "attached" });
    assert.equal(await ui.field(page, "Role").inputValue(), "", section);
  }
});

test("roles, groups and grants decide which sections someone sees, and a creator fetches none of their code", async (t) => {
  const helper = await lintel.creator({ username: "hugo" });
  const theirs = await ui.openTab(t, browser, lintel);
  const fetched: string[] = [];
  theirs.on("request", (request) => fetched.push(request.url()));
  const hasAdminCode = () => fetched.some((url) => url.includes("/assets/staff-"));
  await ui.logIn(theirs, helper);
  assert.equal(await theirs.getByRole("link", { name: "Admin" }).count(), 0);
  assert.equal(hasAdminCode(), false);

  const page = await ui.openTab(t, browser, lintel, { provokes: [400, 409] });
  await ui.logIn(page, admin, "/app/admin/roles");
  await ui.press(page, "New role");
  await ui.field(page, "coupons:manage").check();
  await ui.field(page, "jobs:manage").check();
  await audit(page, "admin-new-role");
  await answer(page, "Create", { Name: "marketing", Description: "Runs promotions" });
  await ui.see(row(page, "marketing"), "coupons:manage");
  await audit(page, "admin-roles");

  await page.goto(`/app/admin/users/${admin.id}`);
  await ui.press(page, "Change roles");
  await ui.field(page, "admin").uncheck();
  await ui.press(page, "Save");
  await ui.see(dialog(page), "You cannot drop your own admin role.");
  await page.goto(`/app/admin/users/${(await lintel.accounts.register()).id}`);
  await ui.press(page, "Change roles");
  await ui.field(page, "marketing").check();
  await ui.press(page, "Save");
  await ui.see(dialog(page), "before they can be given a role");
  await page.goto(`/app/admin/users/${helper.id}`);
  await ui.press(page, "Change roles");
  await ui.field(page, "marketing").check();
  await answer(page, "Save");

  await open(page, "Groups");
  await ui.press(page, "New group");
  await answer(page, "Create", { Name: "Night shift" });
  await ui.press(page, "Add member");
  await ui.fill(page, { User: "hug" });
  await ui.press(dialog(page), "Add member");
  await ui.seeBeside(page, "User", /No account has that/);
  await answer(page, "Add member", { User: "hugo" });
  await ui.press(page, "New grant");
  await choose(page, { Permission: "system_settings:read" });
  await answer(page, "Add");
  await audit(page, "admin-group");
  await ui.follow(page, "Groups");
  await ui.see(row(page, "Night shift"), "1 member");
  await audit(page, "admin-groups");

  await open(page, "Grants");
  await ui.press(page, "New grant");
  await choose(dialog(page), { Permission: "jobs:manage", Effect: "Deny" });
  await audit(page, "admin-new-grant");
  await answer(page, "Add", { User: helper.email });
  await ui.see(row(page, "user hugo"), "Denied");
  await audit(page, "admin-grants");

  const offered = () => theirs.getByRole("main").getByRole("link").locator("strong").allInnerTexts();
  await theirs.goto("/app/admin");
  await ui.eventually("their sections", offered, ["Settings", "Providers", "Coupons"]);
  assert.equal(hasAdminCode(), true);
  await open(theirs, "Settings");
  assert.equal(await ui.field(theirs, "Site name").isDisabled(), true);
  await theirs.goto("/app/admin/jobs");
  await ui.see(theirs, "your permissions do not reach it");

  await ui.press(page, "Remove jobs:manage for hugo");
  await answer(page, "Remove");
  await theirs.reload();
  await ui.see(theirs, "No job has failed.");
});

test("an owner is removed from a group's members, and loses its sections without a reload", async (t) => {
  const owner = await lintel.user({ username: "gwen" });
  const { id } = expectOk(await owner.api.post("groups", { groupName: "Keyholders" }), 201);
  for (const grant of [
    { permissionName: "rbac:manage", subjectUserId: owner.id },
    { permissionName: "coupons:manage", subjectUserGroupId: id },
  ]) {
    expectOk(await admin.api.post("admin/permissions", grant), 201);
  }
  const page = await ui.openTab(t, browser, lintel, { viewport: ui.DESKTOP });
  const sections = () => page.getByRole("navigation", { name: "Administration" }).getByRole("link").allInnerTexts();
  await ui.logIn(page, owner, `/app/admin/groups/${id}`);
  await ui.eventually("their sections", sections, ["Groups", "Grants", "Coupons"]);
  await ui.press(page, "Remove gwen");
  await ui.see(dialog(page), "They still own this group");
  await answer(page, "Remove");
  await ui.see(page, "This group has no members.");
  assert.deepEqual(await sections(), ["Groups", "Grants"]);
});
