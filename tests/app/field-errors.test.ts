import assert from "node:assert/strict";
import { test } from "node:test";
import { launchBrowser, startLintel } from "../support/index.ts";
import { choose } from "./admin.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();

test("a field's problem is told by its code, beside the field or else for the form, never in the server's words", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [400] });
  await ui.logIn(page, await lintel.creator());
  await ui.fill(page, { "Paste a link": "example.com" });
  async function refuseWith(problem: object) {
    const message = "must be raw";
    const error = { i18nKey: "VALIDATION_FAILED", message, details: { fields: [{ message, ...problem }] } };
    await page.route("**/app/creators/*/links", (route) => route.fulfill({ status: 400, json: { error } }), {
      times: 1,
    });
    await Promise.all([page.waitForResponse("**/app/creators/*/links"), ui.press(page, "Add link")]);
  }

  const cases: [problem: object, shown: RegExp][] = [
    [{ code: "too-long", params: { max: 2048 } }, /^Use at most 2048 characters\.$/],
    [{}, /^This is not valid\.$/],
    [{ code: "email", params: { item: 2 } }, /^Item 2: Enter an address like name@example\.com\.$/],
    [{ code: "from-a-later-release", params: {} }, /^This is not valid\.$/],
    [{ code: "required", params: null }, /^Fill this in\.$/],
    [{ code: "too-long", params: {} }, /^This is not valid\.$/],
  ];
  for (const [problem, shown] of cases) {
    await refuseWith({ field: "url", ...problem });
    await ui.seeBeside(page, "Paste a link", shown);
  }
  await refuseWith({ field: "sortOrder", code: "not-whole", params: {} });
  await ui.see(page, "That was not accepted. Enter a whole number.");
  assert.equal(await page.getByText("must be raw").count(), 0);
});

test("a wrong address in a list is quoted, and never left out silently", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [400] });
  await ui.logIn(page, await lintel.creator(), "/app/account/team");
  await ui.press(page, "New share link");
  await choose(page, { "Who can open it": "Only listed addresses" });
  for (const wrong of ["ben@@example", "nope"]) {
    await ui.fill(page, { "Email addresses": `Doe, Ana <ana@example.com>\n${wrong}\ncy@example.com` });
    await ui.press(page, "Create link");
    await ui.seeBeside(
      page,
      "Email addresses",
      new RegExp(`^“${wrong}”: Enter an address like name@example\\.com\\.$`),
    );
  }
  await audit(page, "field-error");
});
