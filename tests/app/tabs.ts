import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { type Lintel, newPassword, newVisitor, waitFor } from "../support/index.ts";

export const PHONE = { width: 390, height: 844 };
export const DESKTOP = { width: 1280, height: 800 };

export interface TabOptions extends BrowserContextOptions {
  /** Chromium logs every refused request. These are the ones that the test provokes, by status or network error. */
  provokes?: (number | string)[];
}

/** A fresh phone. The test fails if its console shows an error, which is also where a breach of policy would show. */
export async function openTab(t: TestContext, browser: Browser, lintel: Lintel, options: TabOptions = {}) {
  const { provokes = [], ...rest } = options;
  const context = await newVisitor(browser, { baseURL: lintel.url, viewport: PHONE, locale: "en-US", ...rest });
  const errors: string[] = [];
  context.on("weberror", (error) => errors.push(String(error.error().stack)));
  context.on("console", (message) => {
    const text = message.text();
    const isProvoked = text.startsWith("Failed to load resource") && provokes.some((why) => text.includes(`${why}`));
    if (message.type() === "error" && !isProvoked) errors.push(`${text} (${message.location().url})`);
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  return context.newPage();
}

export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });
export const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });
export const card = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const press = (within: Page | Locator, name: string) => button(within, name).click();
export const follow = (page: Page, name: string) => page.getByRole("link", { name, exact: true }).click();
export const heading = (page: Page, name: string) => page.getByRole("heading", { name, exact: true }).first().waitFor();

export function see(within: Page | Locator, text: string | RegExp): Promise<void> {
  return within.getByText(text).filter({ visible: true }).first().waitFor();
}

export async function fill(within: Page | Locator, values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) await field(within, label).fill(value);
}

export function eventually(what: string, read: () => Promise<unknown>, wanted: unknown): Promise<unknown> {
  return waitFor(what, async () => {
    assert.deepEqual(await read(), wanted);
    return true;
  });
}

/** Waits until the field is marked as wrong and is described by this message. */
export async function seeBeside(within: Page | Locator, label: string, message: RegExp): Promise<void> {
  const input = field(within, label).and(within.locator("[aria-invalid=true]"));
  const note = await input.getAttribute("aria-describedby");
  await within.locator(`[id="${note}"]`, { hasText: message }).waitFor();
}

type Credentials = { email: string; password: string };

export async function submitLogin(page: Page, { email, password }: Credentials): Promise<void> {
  await fill(page, { "Email or username": email, Password: password });
  await press(page, "Log in");
}

/** Asks for a screen, and logs in when the app stands in the way. */
export async function logIn(page: Page, who: Credentials, screen = "/app/login"): Promise<void> {
  await page.goto(screen);
  await submitLogin(page, who);
  await page.getByRole("navigation", { name: "Main" }).waitFor();
}

export async function mailedLink(lintel: Lintel, to: string, subject: RegExp): Promise<string> {
  const { links } = await lintel.outbox.nextMail(to, subject);
  return links.find((link) => link.includes("/app/")) ?? assert.fail("the mail has no link to the app");
}

/** Collects "METHOD path" of the API requests that the page makes from now on. */
export function recordRequests(page: Page): string[] {
  const requests: string[] = [];
  page.on("request", (request) => {
    const [, path] = new URL(request.url()).pathname.split("/api/v1/");
    if (path) requests.push(`${request.method()} ${path.replace(/[0-9a-f-]{36}/g, ":id")}`);
  });
  return requests;
}

export async function download(page: Page, start: () => Promise<void>): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  return Buffer.concat(await (await file.createReadStream()).toArray());
}

export async function signUp(page: Page, username: string) {
  const account = { email: `${username}@example.com`, password: newPassword() };
  await fill(page, { Username: username, Email: account.email, Password: account.password });
  await page.getByLabel("I accept").check();
  await press(page, "Create my account");
  return account;
}
