import assert from "node:assert/strict";
import { test } from "node:test";
import {
  addLink,
  expectOk,
  freshAddress,
  launchBrowser,
  newPassword,
  type Reply,
  startLintel,
} from "../support/index.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();

/** More than any of these routes allows. */
const MOST_CALLS = 70;

async function useUp(call: () => Promise<Pick<Reply, "status">>): Promise<void> {
  for (let calls = 0; calls < MOST_CALLS; calls++) {
    const { status } = await call();
    if (status === 429) return;
    assert.ok(status < 300, `answered ${status}`);
  }
  assert.fail("the route was never refused");
}

test("the app still loads when the hourly calls to auth/me, auth/refresh and auth/sessions are used up", async (t) => {
  const creator = await lintel.creator();
  const extraHTTPHeaders = { "cf-connecting-ip": freshAddress() };
  const page = await ui.openTab(t, browser, lintel, { provokes: [429], extraHTTPHeaders });
  await ui.logIn(page, creator, "/app/account/security");
  await useUp(() => creator.api.get("auth/me"));
  await useUp(() => creator.api.get("auth/sessions"));
  // From the tab, since this limit is counted for one login at one address.
  await useUp(() =>
    page.evaluate(async () => ({ status: (await fetch("/api/v1/auth/refresh", { method: "POST" })).status })),
  );

  await page.reload();
  await ui.see(page, "This device");
  await ui.follow(page, "Links");
  await ui.see(page, "No links yet.");
});

test("a creator hides a link and unpublishes when the API's hourly edits are used up", async (t) => {
  const creator = await lintel.creator();
  const linkId = await addLink(creator, { title: "Shop" });
  const bio = `creators/${creator.creatorId}/bio`;
  await useUp(() => creator.api.patch(bio, { bio: "Ceramics" }));
  await useUp(() => creator.api.patch(`creators/links/${linkId}`, { title: "Shop" }));

  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, creator);
  await page.getByRole("switch", { name: "Show Shop" }).click();
  await ui.eventually("the link to be hidden", async () => (await creator.api.get(bio)).data.links[0].active, false);
  await ui.follow(page, "Share");
  await ui.field(page, "Publish my page").uncheck();
  await ui.press(page, "Save changes");
  await ui.see(page, "Your page is not published");
  assert.equal((await lintel.api.get(`bio/${creator.username}`)).status, 404);
});

test("a password is changed after three wrong tries at the current one", async (t) => {
  const user = await lintel.user();
  const password = newPassword();
  const page = await ui.openTab(t, browser, lintel, { provokes: [400, 401] });
  await ui.logIn(page, user, "/app/account/security");
  await ui.press(page, "Change password");
  await ui.fill(page, { "New password": password });
  for (const typo of ["a", "b", "c"]) {
    await ui.fill(page, { "Current password": user.password + typo });
    await ui.press(page, "Change password");
    await ui.seeBeside(page, "Current password", /not your password/);
  }
  await ui.fill(page, { "Current password": user.password });
  await ui.press(page, "Change password");
  await ui.see(page, "Password changed");
  expectOk(await lintel.api.post("auth/login", { email: user.email, password }));
});
