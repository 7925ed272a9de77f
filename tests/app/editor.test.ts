import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { PNG } from "pngjs";
import { addLink, type Json, launchBrowser, startLintel } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel({ settings: { "moderation.blocked_words": ["forbidden"] } });
const browser = await launchBrowser();

async function openEditor(t: TestContext, titles: string[], options: ui.TabOptions = {}) {
  const creator = await lintel.creator({ displayName: "Ana Ribeiro" });
  for (const title of titles) await addLink(creator, { title });
  const page = await ui.openTab(t, browser, lintel, { viewport: ui.DESKTOP, ...options });
  await ui.logIn(page, creator);
  await ui.field(page, "Paste a link").waitFor();
  const stored = async (): Promise<Json> => (await creator.api.get(`creators/${creator.creatorId}/bio`)).data;
  const storedTitles = async () => (await stored()).links.map((link: Json) => link.title);
  const preview = ui.card(page, "Preview of your page");
  const previewed = (wanted: string[]) =>
    ui.eventually("the preview", () => preview.locator(".links a").allTextContents(), wanted);
  return { creator, page, stored, storedTitles, preview, previewed };
}

test("links are added, edited, hidden and deleted, and the preview follows without a beacon", async (t) => {
  const { page, stored, storedTitles, preview, previewed } = await openEditor(t, ["Shop", "Blog"], { provokes: [400] });
  const requests = ui.recordRequests(page);
  await ui.fill(page, { "Paste a link": "not an address" });
  await ui.press(page, "Add link");
  await ui.seeBeside(page, "Paste a link", /Enter a web address/);
  await ui.fill(page, { "Paste a link": " instagram.com/ana " });
  await audit(page, "links-add");
  await ui.press(page, "Add link");
  await preview.locator(".social svg").waitFor();
  await ui.fill(page, { "Paste a link": "youtube.com/watch?v=dQw4w9WgXcQ", "Title (optional)": "Video" });
  await ui.press(page, "Add link");
  await preview.locator(".play").waitFor();

  await ui.press(page, "Edit Shop");
  await ui.fill(page, { Title: "A forbidden shop" });
  await previewed(["A forbidden shop", "Blog", "Video"]);
  await ui.press(page, "Save");
  await ui.see(page, "not allowed on this site");
  assert.equal(await ui.field(page, "Title").inputValue(), "A forbidden shop");
  await ui.fill(page, { Title: "Prints", Address: "example.org/prints" });
  await ui.press(page, "Save");
  await ui.button(page, "Edit Prints").waitFor();
  assert.equal((await stored()).links[0].url, "https://example.org/prints");

  await page.getByRole("switch", { name: "Show Blog" }).click();
  await previewed(["Prints", "Video"]);
  await audit(page, "links");
  await ui.press(page, "Edit Blog");
  await ui.press(page, "Delete");
  await ui.press(page, "Delete for good");
  await ui.eventually("the deletion", storedTitles, ["Prints", "Instagram", "Video"]);
  assert.ok(!requests.some((request) => request.includes("analytics")));

  await page.setViewportSize(ui.PHONE);
  await ui.press(page, "Preview");
  await preview.waitFor();
  await audit(page, "preview");
});

test("a schedule is typed and shown in the browser's time zone, and can be cleared", async (t) => {
  const { page, stored, previewed } = await openEditor(t, ["Sale"], { timezoneId: "Asia/Kolkata" });
  await ui.press(page, "Edit Sale");
  await ui.fill(page, { "Show from": "2099-03-01T09:00", "Show until": "2099-02-01T09:00" });
  await ui.press(page, "Save");
  await ui.seeBeside(page, "Show until", /must come after/);
  await ui.fill(page, { "Show until": "" });
  await ui.press(page, "Save");
  await ui.see(page, /From Mar 1, 2099, 9:00\sAM/);
  assert.equal(Date.parse((await stored()).links[0].scheduledStart), Date.parse("2099-03-01T03:30:00Z"));
  await previewed([]);

  await ui.field(page, "Title").waitFor({ state: "detached" });
  await ui.press(page, "Edit Sale");
  assert.equal(await ui.field(page, "Show from").inputValue(), "2099-03-01T09:00");
  await audit(page, "link-form");
  await ui.fill(page, { "Show from": "" });
  await ui.press(page, "Save");
  await ui.eventually("the cleared start", async () => (await stored()).links[0].scheduledStart, null);
});

test("links are reordered by keyboard and by drag, and a run of moves is one request", async (t) => {
  const { page, storedTitles, previewed } = await openEditor(t, ["A", "B", "C", "D"]);
  const requests = ui.recordRequests(page);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await ui.button(page, "Move A").focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp"]) {
    await page.keyboard.press(key);
    await page.clock.runFor(100);
  }
  await previewed(["B", "C", "A", "D"]);
  await ui.see(page, "A is now number 3 of 4.");
  await page.clock.resume();
  await ui.eventually("the order", storedTitles, ["B", "C", "A", "D"]);
  assert.deepEqual(requests, ["POST app/creators/:id/links/reorder"]);

  const top = await ui.button(page, "Move B").boundingBox();
  assert.ok(top);
  await ui.button(page, "Move D").hover();
  await page.mouse.down();
  await page.mouse.move(top.x, top.y, { steps: 8 });
  await page.mouse.up();
  await ui.eventually("the dragged order", storedTitles, ["D", "B", "C", "A"]);
});

test("a finger drags a link down the list", async (t) => {
  const { page, storedTitles } = await openEditor(t, ["A", "B", "C"], { viewport: ui.PHONE, hasTouch: true });
  const [from, to] = [await ui.button(page, "Move A").boundingBox(), await ui.button(page, "Move C").boundingBox()];
  assert.ok(from && to);
  const screen = await page.context().newCDPSession(page);
  const touch = (type: "touchStart" | "touchMove", y: number) =>
    screen.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: from.x + from.width / 2, y }] });
  await touch("touchStart", from.y + 20);
  for (let y = from.y + 20; y < to.y + to.height; y += 15) await touch("touchMove", y);
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await ui.eventually("the order", storedTitles, ["B", "C", "A"]);
});

test("a design is tried in the preview and saved in one request, and the preview looks as the page does", async (t) => {
  const { creator, page, stored, preview } = await openEditor(t, ["Shop", "Newsletter"]);
  await ui.follow(page, "Design");
  const photo = new PNG({ width: 900, height: 600 });
  photo.data.fill(Buffer.from([230, 120, 60, 255]));
  await page
    .locator("[type=file]")
    .setInputFiles({ name: "me.png", mimeType: "image/png", buffer: PNG.sync.write(photo) });
  await preview.locator("img.avatar").waitFor();

  const requests = ui.recordRequests(page);
  for (const theme of ["Sunset", "Terminal", "Candy"]) await page.getByRole("radio", { name: theme }).check();
  await ui.fill(page, { Bio: "Ceramics from Porto", "Custom CSS": "h1 { letter-spacing: 3px }" });
  await ui.see(preview, "Ceramics from Porto");
  await audit(page, "design");
  await ui.follow(page, "Links");
  await ui.follow(page, "Design");
  await ui.press(page, "Save changes");
  await ui.eventually("the theme", async () => (await stored()).theme, "candy");
  assert.deepEqual(
    requests.filter((request) => !request.startsWith("GET")),
    ["PATCH app/creators/:id/bio"],
  );

  const real = await ui.openTab(t, browser, lintel);
  await real.goto(`/${creator.username}`);
  const describe = (parts: Element[]) =>
    parts.map((part) => {
      const { color, backgroundColor, fontFamily, letterSpacing } = getComputedStyle(part);
      return [part.tagName, part.className, color, backgroundColor, fontFamily, letterSpacing];
    });
  const drawn = await preview.locator("#page *, #actions *").evaluateAll(describe);
  assert.deepEqual(drawn, await real.locator("#page *, #actions *").evaluateAll(describe));
  const size = await real.locator("img").evaluate((img: HTMLImageElement) => [img.naturalWidth, img.naturalHeight]);
  assert.deepEqual(size, [400, 400]);
});

test("the share screen gives a QR code and a working embed snippet, and unpublishes", async (t) => {
  const { creator, page } = await openEditor(t, ["Shop"], { permissions: ["clipboard-read", "clipboard-write"] });
  await ui.follow(page, "Share");
  assert.ok(PNG.sync.read(await ui.download(page, () => ui.follow(page, "PNG"))).width > 100);
  await ui.field(page, "Allow embedding").check();
  await ui.press(page, "Save changes");
  await ui.see(page, "Saved");
  await audit(page, "share");
  await ui.press(page, "Copy snippet");
  await ui.see(page, "Copied");
  const [, source = ""] = /src="([^"]+)"/.exec(await page.evaluate(() => navigator.clipboard.readText())) ?? [];
  assert.match((await lintel.api.get(new URL(source).pathname)).text, />Shop</);

  await ui.field(page, "Publish my page").uncheck();
  await ui.press(page, "Save changes");
  await ui.see(page, "Your page is not published");
  assert.equal((await lintel.api.get(`bio/${creator.username}`)).status, 404);
});
