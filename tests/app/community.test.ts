import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { me, pdf, verify, view } from "../community/members.ts";
import { addLink, expectOk, type Json, launchBrowser, startLintel } from "../support/index.ts";
import { expectFields } from "../support/values.ts";
import { answer, choose, row } from "./admin.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();
const [admin, moderator] = [await lintel.admin(), await lintel.moderator()];

const badge = (page: Page) => page.getByRole("img", { name: "Verified" });

async function sendDocument(page: Page, buffer: Buffer): Promise<void> {
  await ui.field(page, "Document").setInputFiles({ name: "licence.pdf", mimeType: "application/pdf", buffer });
  await ui.press(page, "Send for review");
}

test("a creator goes from upload, through a rejection and an approval, to the badge on their page", async (t) => {
  expectOk(await admin.api.post("admin/profile-types/examples"));
  const creator = await lintel.creator({ displayName: "Ana Ribeiro" });
  const page = await ui.openTab(t, browser, lintel, { provokes: [400, 503] });
  await ui.logIn(page, creator, "/app/account/verification");
  await ui.see(page, "afterwards only staff can change it");
  await ui.button(page, "Send for review").waitFor();
  await audit(page, "verification-no-type");
  await ui.follow(page, "Choose a type");
  await ui.field(page, "Profile type").selectOption("pharmacist");
  await page.locator("[name='fields.pharmacyName']").fill("Farmácia do Sol");
  await ui.fill(page, { City: "Porto", Interests: "herbs, first aid, herbs" });
  await ui.press(page, "Save");
  await ui.see(page, /To complete your profile, fill in: [^,]*licen[cs]e number\./i);
  await audit(page, "community-profile");

  await ui.follow(page, "Verification");
  await ui.follow(page, "Complete your profile");
  await page.locator("[name='fields.pharmacistLicenseNumber']").fill("P-4711");
  await ui.press(page, "Save");
  await ui.see(page, "Your profile is complete.");
  expectFields(await me(creator), { locationCity: "Porto", interests: ["herbs", "first aid"] });
  await ui.follow(page, "Verification");
  await sendDocument(page, Buffer.from("Only text"));
  assert.equal(await page.getByRole("link", { name: "Choose a type" }).count(), 0);
  await ui.seeBeside(page, "Document", /really is a PDF/);
  const error = { i18nKey: "SERVICE_UNAVAILABLE", details: { retryAfter: 60 } };
  await page.route(/documents\/upload/, (route) => route.fulfill({ status: 503, json: { error } }), { times: 1 });
  await sendDocument(page, pdf("Blurred"));
  await ui.see(page, "The server cannot take that just now. Try again in 1 minute.");
  await ui.press(page, "Send for review");
  await ui.see(page, "waiting for a moderator. We will mail you the decision.");

  const desk = await ui.openTab(t, browser, lintel, { viewport: ui.DESKTOP });
  await ui.logIn(desk, moderator, "/app/admin/verification");
  await ui.see(desk, "P-4711");
  await ui.press(desk, "Reject");
  await ui.fill(desk, { Reason: "The number is cut off." });
  await ui.press(desk, "Reject the document");
  await ui.see(desk, "No documents are waiting.");

  await page.reload();
  await ui.see(page, "The reason: The number is cut off.");
  await audit(page, "verification-rejected");
  await sendDocument(page, pdf("Sharp"));
  await ui.see(page, "waiting for a moderator");

  await desk.reload();
  await ui.press(desk, "View document");
  const link = await desk.getByRole("link", { name: "Open in a new tab" }).getAttribute("href");
  assert.deepEqual((await view(link ?? "")).bytes, pdf("Sharp"));
  await audit(desk, "verification-queue");
  await ui.press(desk, "Approve");
  await ui.see(desk, "they can read it in their data export");
  await ui.fill(desk, { "Note (optional)": "Found in the register." });
  await ui.press(desk, "Approve and give the badge");
  await ui.button(desk, "Suspend").waitFor();

  await page.goto("/app/design");
  await page.locator(".page-preview .verified").waitFor({ state: "attached" });
  await page.goto(`/${creator.username}`);
  await badge(page).waitFor();

  await ui.press(desk, "Suspend");
  await ui.fill(desk, { Reason: "The licence has lapsed." });
  await ui.press(desk, "Suspend the badge");
  await ui.see(desk, "is suspended");
  await page.reload();
  assert.equal(await badge(page).count(), 0);
  await choose(desk, { Show: "Suspended" });
  await ui.button(desk, "Reinstate").waitFor();
  await ui.press(desk, `Documents of ${creator.username}`);
  await ui.see(desk, "Why the badge is suspended: The licence has lapsed.");
  await ui.see(desk, "P-4711");
  const [approved, rejected] = [desk.locator(".inset li").first(), desk.locator(".inset li").last()];
  assert.match(await approved.innerText(), /Approved.*Found in the register\./s);
  assert.match(await rejected.innerText(), /Rejected.*The number is cut off\./s);
  await ui.press(rejected, "View document");
  assert.deepEqual((await view((await rejected.getByRole("link").getAttribute("href")) ?? "")).bytes, pdf("Blurred"));
  await audit(desk, "badge-documents");
  await ui.press(desk, "Reinstate");
  await ui.press(desk, "Restore the badge");
  await ui.see(desk, "is verified again");
  await page.reload();
  await badge(page).waitFor();
});

test("a visitor goes from a page, through login, to follow it and report a link, which a moderator decides", async (t) => {
  const [creator, visitor] = [await lintel.creator({ displayName: "Rui Costa" }), await lintel.user()];
  await verify(creator, moderator);
  expectOk(
    await creator.api.patch("users/me", {
      bio: "Prints and zines.",
      locationCity: "Braga",
      interests: ["risograph", "type"],
    }),
  );
  await addLink(creator, { title: "Free prizes", url: "https://example.com/prizes" });
  const page = await ui.openTab(t, browser, lintel);
  await page.goto(`/${creator.username}`);
  await ui.follow(page, "Follow");
  await ui.submitLogin(page, visitor);
  await ui.heading(page, "Follow Rui Costa?");
  await audit(page, "ask-to-follow");
  assert.equal((await me(creator)).followers, 0, "arriving changes nothing");
  await ui.press(page, "Follow Rui Costa");
  await ui.button(page, "Unfollow Rui Costa").waitFor();
  await ui.see(page, visitor.username);
  await audit(page, "person");

  await page.getByRole("link", { name: new RegExp(`/${creator.username}$`) }).click();
  await ui.follow(page, "Report this page");
  await choose(page, { "What is the report about?": "Link: Free prizes" });
  await ui.fill(page, { "What is wrong?": "It asks for my card number." });
  await audit(page, "report");
  await ui.press(page, "Send report");
  await ui.see(page, "Your report has gone to the moderators.");

  const desk = await ui.openTab(t, browser, lintel, { viewport: ui.DESKTOP });
  await ui.logIn(desk, moderator, "/app/admin/reports");
  await ui.see(desk, "It asks for my card number.");
  await ui.see(desk, "https://example.com/prizes");
  await audit(desk, "report-queue");
  await ui.press(desk, "Decide");
  await choose(desk, { Outcome: "Actioned" });
  await ui.fill(desk, { "What was done (optional)": "Warned" });
  await ui.press(desk, "Save the decision");
  await ui.see(desk, "No reports are open.");
  await choose(desk, { Show: "Actioned" });
  await ui.see(desk, "What was done: Warned");
});

test("reports of a person and a page show what they said then, and a stale row keeps another's note", async (t) => {
  const [creator, visitor] = [await lintel.creator({ displayName: "Prize Desk" }), await lintel.user()];
  async function write(bio: string) {
    expectOk(await creator.api.patch("users/me", { bio: `Profile: ${bio}` }));
    expectOk(await creator.api.patch(`creators/${creator.creatorId}/bio`, { bio: `Page: ${bio}` }));
  }
  const report = async (targetType: string, targetId: string) =>
    expectOk(await visitor.api.post(`users/${creator.id}/report`, { targetType, targetId, reason: "A scam" }), 201);
  await write("send me your card");
  const { id } = await report("user", creator.id);
  await report("page", creator.bioPageId);
  await write("nothing to see");

  const desk = await ui.openTab(t, browser, lintel);
  await ui.logIn(desk, moderator, "/app/admin/reports?status=");
  const ofUser = row(desk, `User: ${creator.username}`);
  await ui.see(ofUser, "Prize Desk Profile: send me your card");
  await ui.see(row(desk, `Page: ${creator.username}`), "Prize Desk Page: send me your card");
  await audit(desk, "report-snapshots");

  expectOk(await admin.api.patch(`admin/social/reports/${id}/review`, { status: "actioned", actionTaken: "Warned" }));
  await ui.press(ofUser, "Decide");
  await answer(desk, "Save the decision");
  await ui.see(ofUser, "What was done: Warned");
  await ui.press(ofUser, "Change the decision");
  await answer(desk, "Save the decision", { "What was done (optional)": "" });
  await ofUser.getByText("What was done:").waitFor({ state: "detached" });

  await ofUser.getByRole("link", { name: "Open the profile" }).click();
  await ui.see(desk, "Profile: nothing to see");
});

test("someone who blocked first is listed with no name and no link, and can be unblocked", async (t) => {
  const [user, other] = [await lintel.user(), await lintel.user()];
  expectOk(await other.api.post(`users/block/${user.id}`));
  expectOk(await user.api.post(`users/block/${other.id}`));
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, user, "/app/people/blocked");
  await ui.see(row(page, "Name not available"), /^Since /);
  assert.equal(await row(page, "Name not available").getByRole("link").count(), 0);
  await audit(page, "blocked-unnamed");
  await ui.press(page, "Unblock Someone");
  await ui.see(page, "You have blocked nobody.");
});

test("a follower is followed back, muted and blocked, and each list undoes its own", async (t) => {
  const [user, fan] = [await lintel.user(), await lintel.creator({ displayName: "Ben Okafor" })];
  expectOk(await fan.api.post(`users/${user.id}/follow`));
  const page = await ui.openTab(t, browser, lintel, { provokes: [404] });
  await ui.logIn(page, user, "/app/people");
  await ui.see(page, "You follow nobody yet.");
  await ui.follow(page, "Followers");
  await ui.press(page, "Follow Ben Okafor");
  await ui.button(page, "Unfollow Ben Okafor").waitFor();
  await audit(page, "people");

  await ui.follow(page, "Ben Okafor");
  await ui.press(page, "Mute Ben Okafor");
  await ui.button(page, "Unmute Ben Okafor").waitFor();
  await ui.press(page, "Block");
  await ui.see(page, "any access that one of you gave the other to a page");
  await ui.press(page, "Block them");
  await ui.see(page, "You have blocked Ben Okafor.");
  expectFields(await me(user), { followers: 0, following: 0 });
  await page.goBack();
  await ui.follow(page, "Blocked");
  await ui.press(page, "Unblock Ben Okafor");
  await ui.see(page, "You have blocked nobody.");
  await ui.follow(page, "Muted");
  await ui.press(page, "Unmute Ben Okafor");
  await ui.see(page, "You have muted nobody.");

  expectOk(await fan.api.post(`users/block/${user.id}`));
  await page.goto(`/app/u/${fan.username}?do=follow`);
  await ui.heading(page, "Nobody here");
  await page.goto(`/app/u/${fan.username}?do=report`);
  await ui.fill(page, { "What is wrong?": "It uses my photo." });
  await ui.press(page, "Send report");
  await ui.see(page, "Your report has gone to the moderators.");
});

test("an admin writes a profile type, whose form a user then fills in, and deletes an example", async (t) => {
  // A profile asks for its bio page, and this admin has none.
  const page = await ui.openTab(t, browser, lintel, { viewport: ui.DESKTOP, provokes: [404] });
  await ui.logIn(page, admin, "/app/admin/profile-types");
  await ui.press(page, "Add the medical examples");
  await ui.see(page, "doctor_gp");
  await ui.press(page, "New type");
  await ui.fill(page, { Label: "Potter", Name: "nurse", "Capabilities once verified": "canSell" });
  await ui.press(page, "Save the type");
  await ui.seeBeside(page, "Name", /exists already/);
  await ui.fill(page, { Name: "potter" });
  const rows = [
    ["Dropped", "text"],
    ["Clay", "choice"],
    ["Years", "integer"],
    ["Teaches", "boolean"],
  ] as const;
  const fieldRow = (position: number) => page.getByRole("group", { name: `Field ${position}` });
  for (const [index, [label, kind]] of rows.entries()) {
    await ui.press(page, "Add a field");
    await ui.fill(fieldRow(index + 1), { Label: label, "Name in the API": label.toLowerCase() });
    await ui.field(fieldRow(index + 1), "Kind").selectOption(kind);
  }
  await ui.fill(page, { "Options, one on each line": "Stoneware\nPorcelain\n", Largest: "80" });
  await ui.fill(fieldRow(3), { "Name in the API": "Years_at_wheel" });
  await ui.field(fieldRow(2), "Others can see it").check();
  await ui.press(page, "Remove field 1");
  await audit(page, "profile-type");
  await ui.press(page, "Save the type");
  await ui.press(page, "Delete Nurse");
  await ui.press(page, "Delete for good");
  await ui.button(page, "Edit Nurse").waitFor({ state: "detached" });
  await audit(page, "profile-types");

  const potter = async () =>
    expectOk(await lintel.api.get("public/profile-types")).find(({ name }: Json) => name === "potter");
  const written = await potter();
  await ui.press(page, "Edit Potter");
  await ui.fill(page, { "Review priority": "7" });
  assert.equal(await ui.field(fieldRow(2), "Name in the API").isEditable(), false);
  await audit(page, "profile-type-saved");
  await ui.press(page, "Save the type");
  await ui.eventually("the edit, and nothing else", potter, { ...written, reviewPriority: 7 });

  await page.goto("/app/account/public");
  await choose(page, { "Profile type": "Potter" });
  await choose(page, { Clay: "Porcelain" });
  await choose(page, { Teaches: "No" });
  await ui.fill(page, { Years: "12" });
  await ui.press(page, "Save");
  await ui.see(page, "Your profile is complete.");
  assert.deepEqual((await me(admin)).fields, { clay: "Porcelain", Years_at_wheel: 12, teaches: false });
  await ui.follow(page, "See it as they do");
  await ui.eventually("the public details", () => page.locator(".profile-details dd").allTextContents(), ["Porcelain"]);
});
