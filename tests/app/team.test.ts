import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { ownPage } from "../creators/pages.ts";
import { addLink, expectNoContent, expectOk, launchBrowser, startLintel } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();

const mainTabs = (page: Page) => page.getByRole("navigation", { name: "Main" }).getByRole("link").allTextContents();

test("a manager with no page gets reports by name and editing through a group, and loses each", async (t) => {
  const [owner, manager] = await Promise.all([lintel.creator(), lintel.user()]);
  const page = await ui.openTab(t, browser, lintel, { provokes: [404] });
  await ui.logIn(page, owner, "/app/account/team");
  const [access, groups] = [ui.card(page, "Access to your page"), ui.card(page, "Groups")];
  await ui.press(access, "Give access");
  await ui.field(access, "They may").selectOption("Read the reports");
  await ui.fill(access, { "Their username": "nobody.at.all" });
  await ui.press(access, "Give access");
  await ui.seeBeside(access, "Their username", /no such account/);
  await audit(page, "team-empty");
  await ui.fill(access, { "Their username": `@${manager.username}` });
  await ui.press(access, "Give access");
  await ui.see(page, "Access given");

  const theirs = await ui.openTab(t, browser, lintel, { provokes: [403] });
  await ui.logIn(theirs, manager);
  await ui.see(ui.card(theirs, "Top links"), "No clicks in this period.");
  assert.deepEqual(await mainTabs(theirs), ["Analytics", "People", "Account"]);

  await ui.press(groups, "New group");
  await ui.fill(groups, { "Group name": "Agency" });
  await ui.press(groups, "Create group");
  await ui.press(groups, "Members of Agency");
  await ui.press(groups, "Add member");
  await ui.fill(groups, { "Their username": manager.username });
  await ui.press(groups, "Add member");
  await ui.see(groups, "2 members");
  await ui.press(access, "Give access");
  await ui.field(access, "Give it to").selectOption("Agency (group)");
  await ui.press(access, "Give access");
  await ui.button(access, "Remove Agency: Edit the page").waitFor();
  await audit(page, "team");

  await theirs.goto("/app/");
  await ui.fill(theirs, { "Paste a link": "example.com/tour" });
  await ui.press(theirs, "Add link");
  await ui.button(theirs, "Edit example.com/tour").waitFor();
  assert.equal((await ownPage(owner)).links[0].url, "https://example.com/tour");
  await audit(theirs, "delegate");

  await ui.press(groups, `Remove ${manager.username}`);
  await ui.see(groups, "1 member");
  await ui.fill(theirs, { "Paste a link": "example.com/late" });
  await ui.press(theirs, "Add link");
  await ui.see(theirs, "You no longer have this access");
  await ui.press(access, `Remove ${manager.username}: Read the reports`);
  await ui.see(page, "Access removed");
  await theirs.reload();
  await ui.heading(theirs, "Welcome");
});

test("a creator lets an agency's group in by its ID, without joining it", async (t) => {
  const [owner, agent] = await Promise.all([lintel.creator(), lintel.user()]);
  const { id } = expectOk(await agent.api.post("groups", { groupName: "Big Agency" }), 201);
  const theirs = await ui.openTab(t, browser, lintel, { permissions: ["clipboard-read", "clipboard-write"] });
  await ui.logIn(theirs, agent, "/app/account/team");
  await ui.press(theirs, "Members of Big Agency");
  await ui.press(theirs, "Copy group ID");
  await ui.eventually("the copy", () => theirs.evaluate(() => navigator.clipboard.readText()), id);
  await audit(theirs, "group-id");

  const page = await ui.openTab(t, browser, lintel, { provokes: [404] });
  await ui.logIn(page, owner, "/app/account/team");
  await ui.press(page, "Give access");
  await ui.field(page, "Give it to").selectOption("Another group");
  async function giveTo(typed: string) {
    await ui.fill(page, { "Group ID": typed });
    await ui.press(page, "Give access");
  }
  await giveTo("Big Agency");
  await ui.seeBeside(page, "Group ID", /whole ID/);
  await giveTo(crypto.randomUUID());
  await ui.seeBeside(page, "Group ID", /No group has that ID/);
  await audit(page, "team-other-group");
  await giveTo(` ${id} `);
  await ui.button(page, "Remove Big Agency: Edit the page").waitFor();
  await ui.see(page, "You are in no group.");
  await theirs.goto("/app/");
  await ui.see(theirs, "You can edit this page.");
});

test("staff open a suspended creator's editor and reports from the user's screen, as far as they may", async (t) => {
  const [owner, staff, admin] = await Promise.all([lintel.creator(), lintel.creator(), lintel.admin()]);
  const grant = async (permissionName: string) =>
    expectOk(await admin.api.post("admin/permissions", { permissionName, subjectUserId: staff.id }), 201);
  expectOk(await admin.api.post(`admin/users/${owner.id}/suspend`, {}));
  await grant("users:read");
  const page = await ui.openTab(t, browser, lintel);
  const screen = `/app/admin/users/${owner.id}`;
  const offered = async () => {
    await ui.see(ui.card(page, "Account"), owner.email);
    return ui.card(page, "Account").getByRole("button").allTextContents();
  };
  await ui.logIn(page, staff, screen);
  assert.deepEqual(await offered(), []);

  await grant("analytics:read");
  await page.reload();
  assert.deepEqual(await offered(), ["Reports"]);
  await ui.press(page, "Reports");
  await ui.see(ui.card(page, "Top links"), "No clicks in this period.");
  assert.deepEqual(await mainTabs(page), ["Analytics", "People", "Account", "Admin"]);

  await grant("page:edit");
  await page.goto(screen);
  await ui.button(page, "Edit page").waitFor();
  await audit(page, "admin-open-page");
  await ui.press(page, "Edit page");
  await ui.see(page, /as staff.*its page is offline/);
  await page.reload();
  await ui.fill(page, { "Paste a link": "example.com/notice" });
  await ui.press(page, "Add link");
  await ui.button(page, "Edit example.com/notice").waitFor();
  await audit(page, "staff-editor");
  const edited = await ownPage({ ...owner, api: admin.api });
  assert.deepEqual([edited.links.length, (await ownPage(staff)).links.length], [1, 0]);
  await ui.follow(page, "Share");
  await audit(page, "staff-share");

  await ui.field(page, "Working on").selectOption("My page");
  await ui.see(page, `/${staff.username}`);
  assert.equal(await ui.field(page, "Working on").count(), 0);
});

test("an owner who is not in their group is told so, and can join it", async (t) => {
  const [owner, admin] = await Promise.all([lintel.creator(), lintel.admin()]);
  const { id } = expectOk(await owner.api.post("groups", { groupName: "Studio" }), 201);
  expectNoContent(await admin.api.delete(`groups/${id}/members/${owner.id}`));
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, owner, "/app/account/team");
  const groups = ui.card(page, "Groups");
  await ui.see(groups, "0 members · You own it");
  await ui.press(groups, "Members of Studio");
  await ui.see(groups, "You own this group but are not in it");
  await audit(page, "group-without-owner");
  await ui.press(groups, "Add member");
  await ui.fill(groups, { "Their username": owner.username });
  await ui.press(groups, "Add member");
  await groups.getByText("You own this group but").waitFor({ state: "detached" });
  await ui.see(groups, "1 member · You own it");
});

test("switching pages keeps each one's unsaved work apart", async (t) => {
  const [owner, editor] = await Promise.all([lintel.creator(), lintel.creator()]);
  const grant = { permissionName: "page:edit", userId: editor.id };
  expectOk(await owner.api.post(`creators/${owner.creatorId}/access`, grant), 201);
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, editor, "/app/design");
  await ui.fill(page, { Bio: "Mine, not saved" });
  await ui.field(page, "Working on").selectOption(owner.creatorId);
  await ui.see(page, "Only the page's owner can change its name and photo.");
  assert.equal(await ui.field(page, "Bio").inputValue(), "");
  await ui.fill(page, { Bio: "Theirs" });
  await ui.press(page, "Save changes");
  await ui.see(page, "Saved");
  await ui.field(page, "Working on").selectOption("My page");
  await ui.eventually("the draft", () => ui.field(page, "Bio").inputValue(), "Mine, not saved");
  assert.deepEqual([(await ownPage(owner)).bio, (await ownPage(editor)).bio], ["Theirs", null]);
});

test("share links show the reports to anyone, or to a listed address, until they are revoked", async (t) => {
  const owner = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, owner, "/app/account/team");
  async function share(label: string, addresses?: string) {
    await ui.press(page, "New share link");
    await ui.fill(page, { "Label (optional)": label });
    if (addresses) {
      await ui.field(page, "Who can open it").selectOption("Only listed addresses");
      await ui.fill(page, { "Email addresses": addresses });
      await audit(page, "share-link-form");
    }
    await ui.press(page, "Create link");
    const url = await page.locator("code").innerText();
    await ui.press(page, "Done");
    return url;
  }
  const open = await share("Press");
  const listed = await share("Sponsor", "Kim <kim@example.com>; lee@example.com");

  const reader = await ui.openTab(t, browser, lintel, { provokes: [403, 404] });
  await reader.goto(open);
  await ui.field(reader, "Period").selectOption("Last 7 days");
  await reader.reload();
  await ui.see(reader, "against the 7 days before");
  assert.match(`${await ui.download(reader, () => ui.press(reader, "Trend as CSV"))}`, /views/);
  const toPage = await reader.getByRole("link", { name: "View page" }).getAttribute("href");
  assert.equal(toPage, `${lintel.url}/${owner.username}`, "a reader's visits stay counted");
  await audit(reader, "shared");

  await reader.goto(listed);
  await ui.fill(reader, { Email: "kim@example.com" });
  await ui.press(reader, "Mail me a link");
  await ui.see(reader, "a link is on its way");
  await audit(reader, "shared-address");
  await reader.goto(await ui.mailedLink(lintel, "kim@example.com", /token=/));
  await ui.see(reader, "Sponsor · Shared with you, read-only · This link works until");
  assert.equal(new URL(reader.url()).search, "");

  await ui.press(page, "Revoke Sponsor");
  await ui.see(page, "Link revoked");
  await reader.reload();
  await ui.heading(reader, "This link no longer works");
});

test("an import names what it refuses, asks what it cannot tell, and its links export again", async (t) => {
  const owner = await lintel.creator();
  await addLink(owner, { title: "Shop", url: "https://example.com/shop" });
  const page = await ui.openTab(t, browser, lintel, { provokes: [400] });
  await ui.logIn(page, owner);
  async function choose(...lines: string[]) {
    const [picker] = await Promise.all([
      page.waitForEvent("filechooser"),
      page.getByRole("button", { name: /Import CSV|Choose another file/ }).click(),
    ]);
    await picker.setFiles({
      name: "links.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(lines.join("\r\n"), "latin1"),
    });
  }
  const row = (number: number) => page.getByRole("listitem").filter({ hasText: `Row ${number}` });

  await choose("Title,URL,Notes", "Shop,https://example.com/shop,", "Blog,https://example.com/blog,", "Call,tel me,");
  await ui.see(page, "1 row is refused.");
  await ui.see(row(2), "Already there");
  await ui.see(row(4).locator(".error"), /url/i);
  assert.equal(await page.getByRole("button", { name: /^Import \d/ }).count(), 0);
  await audit(page, "import-refused");

  // Nearly UTF-8, which it is taken for, but for one byte.
  await choose("title,url", "\xc3\xa9\xc3\xa9\xc3\xa9,example.com/a", "S\x9bren,example.com/b");
  await ui.see(page, "Line 3 is not valid UTF-8.");
  await ui.field(page, "Encoding").waitFor();
  await audit(page, "import-unreadable");
  await ui.field(page, "Encoding").selectOption("Western European (DOS, CP850)");
  await ui.see(row(3), "Søren");
  await ui.field(page, "Encoding").selectOption("American (DOS, CP437)");
  await ui.see(row(3), "S¢ren");

  // This byte is ř in Central Europe, and ø in the West.
  await choose("title;url;scheduledStart", "T\xf8i;https://example.com/three;03/04/2031");
  await ui.field(page, "Encoding").selectOption("Central European");
  await ui.field(page, "Dates are written").selectOption("dmy");
  await ui.see(row(2), "Tři");
  await audit(page, "import-choices");
  await ui.press(page, "Import 1 link");
  await ui.button(page, "Edit Tři").waitFor();
  assert.match(`${await ui.download(page, () => ui.press(page, "Export CSV"))}`, /"Shop".*\r\n"Tři".*2031-04-03/);
});
