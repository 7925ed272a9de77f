import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { download, uploadImage } from "../support/images.ts";
import { expectOk, launchBrowser, startLintel } from "../support/index.ts";
import { answer, dialog } from "./admin.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();
const admin = await lintel.admin();

const images = (page: Page) => ui.card(page, "Images");
const tiles = (page: Page) => images(page).getByRole("listitem");

const seeDrawn = (page: Page, count: number) =>
  ui.eventually(
    `${count} thumbnails`,
    () =>
      page.locator(".admin-thumbnail img").evaluateAll((all: HTMLImageElement[]) => all.map((img) => img.naturalWidth)),
    Array(count).fill(8),
  );

test("staff page through a banned user's images, enlarge the avatar and remove it", async (t) => {
  const user = await lintel.creator();
  const avatarUrl = await uploadImage(user);
  expectOk(await user.api.patch("users/avatar", { avatarUrl }));
  await Promise.all(Array.from({ length: 10 }, () => uploadImage(user)));
  expectOk(await admin.api.post(`admin/users/${user.id}/ban`, {}));
  assert.equal((await download(lintel, avatarUrl)).status, 404);

  const page = await ui.openTab(t, browser, lintel);
  await page.addInitScript(`{
    const { createObjectURL, revokeObjectURL } = URL;
    window.blobs = new Set();
    URL.createObjectURL = (blob) => [...blobs.add(createObjectURL(blob))].at(-1);
    URL.revokeObjectURL = (url) => (blobs.delete(url), revokeObjectURL(url));
  }`);
  await ui.logIn(page, admin, `/app/admin/users/${user.id}`);
  await ui.see(images(page), "visitors cannot see its images");
  await seeDrawn(page, 10);
  await ui.press(images(page), "Next page");
  await seeDrawn(page, 1);
  await ui.see(tiles(page), "Avatar");
  await ui.eventually("the first page's blobs to be let go", () => page.evaluate("blobs.size"), 1);
  await audit(page, "admin-images");

  await tiles(page).getByRole("img").click();
  await dialog(page).getByRole("img").waitFor();
  await ui.press(dialog(page), "Close");
  await ui.press(tiles(page), "Remove");
  await ui.see(dialog(page), "left without an avatar");
  const requests = ui.recordRequests(page);
  await ui.button(dialog(page), "Remove").dblclick();
  await ui.see(page, "Image removed");
  await seeDrawn(page, 10);
  await ui.see(ui.card(page, "Audit trail"), "admin.user.image_removed");
  assert.equal(requests.filter((request) => request.startsWith("DELETE")).length, 1);
  assert.deepEqual(await lintel.sql("SELECT avatar_url FROM users WHERE id = $1", [user.id]), [{ avatar_url: null }]);
});

test("an image that fails to load can be tried again, and removing one that is gone is no error", async (t) => {
  const user = await lintel.user();
  await uploadImage(user);
  const page = await ui.openTab(t, browser, lintel, { provokes: [404, "ERR_CONNECTION_RESET"] });
  await page.route("**/images/*", (route) => route.abort("connectionreset"), { times: 1 });
  await ui.logIn(page, admin, `/app/admin/users/${user.id}`);
  await ui.press(tiles(page), "Try again");
  await seeDrawn(page, 1);

  const [{ id }] = expectOk(await admin.api.get(`admin/users/${user.id}/images`)).items;
  expectOk(await admin.api.delete(`admin/users/${user.id}/images/${id}`));
  await ui.press(tiles(page), "Remove");
  await answer(page, "Remove");
  await ui.see(images(page), "This account has no uploaded images.");
});
