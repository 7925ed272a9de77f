import assert from "node:assert/strict";
import { join } from "node:path";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { DESKTOP, PHONE } from "./tabs.ts";

/** A folder. When it is set, every audited screen is also saved there in all four looks. */
const SCREENSHOTS = process.env.LINTEL_SCREENSHOTS;

/** The first two cover both widths and both schemes in half the time. */
const LOOKS = [
  { viewport: DESKTOP, colorScheme: "dark" },
  { viewport: PHONE, colorScheme: "light" },
  { viewport: PHONE, colorScheme: "dark" },
  { viewport: DESKTOP, colorScheme: "light" },
] as const;

async function findings(): Promise<string[]> {
  const engine: typeof axe = Reflect.get(window, "axe");
  const { violations } = await engine.run({ preload: false, iframes: false, resultTypes: ["violations"] });
  const found = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...found, `${scrollWidth - clientWidth} px too wide`] : found;
}

/** Fails if the screen has a serious accessibility fault or scrolls sideways. */
export async function audit(page: Page, name: string): Promise<void> {
  const size = page.viewportSize() ?? PHONE;
  await page.waitForFunction(() => !document.querySelector(".loading, [aria-busy=true], [aria-disabled=true]"));
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  for (const { viewport, colorScheme } of SCREENSHOTS ? LOOKS : LOOKS.slice(0, 2)) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    const look = `${name}.${viewport.width}.${colorScheme}`;
    if (SCREENSHOTS)
      await page.screenshot({ path: join(SCREENSHOTS, `${look}.png`), fullPage: true, caret: "initial" });
    assert.deepEqual(await page.evaluate(findings), [], look);
  }
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: "light" });
}
