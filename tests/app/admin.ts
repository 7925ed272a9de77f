import type { Locator, Page } from "playwright-core";
import * as ui from "./tabs.ts";

export const row = (within: Page | Locator, text: string | RegExp) =>
  within.getByRole("main").getByRole("listitem").filter({ hasText: text });

export const dialog = (page: Page) => page.getByRole("dialog");

/** Fills in the open dialog, sends it, and waits until it has been accepted. */
export async function answer(page: Page, submit: string, values: Record<string, string> = {}): Promise<void> {
  await ui.fill(dialog(page), values);
  await ui.press(dialog(page), submit);
  await dialog(page).waitFor({ state: "detached" });
}

export async function choose(within: Page | Locator, choices: Record<string, string>): Promise<void> {
  for (const [name, label] of Object.entries(choices)) await ui.field(within, name).selectOption({ label });
}

/** As on a phone, by way of the menu. */
export async function open(page: Page, section: string): Promise<void> {
  await ui.follow(page, "Admin");
  await ui.heading(page, "Administration");
  await page
    .getByRole("link")
    .filter({ has: page.getByText(section, { exact: true }) })
    .click();
  await ui.heading(page, section);
}
