import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { PLATFORMS } from "../../web/page/platforms.ts";
import { audit } from "../app/audit.ts";
import * as ui from "../app/tabs.ts";
import { addLink, expectOk, launchBrowser, startLintel } from "../support/index.ts";

const WEIGHT_LIMIT_BYTES = 14_000;
const ARABIC = "متجري الجديد، أهلاً بكم!";
const LINKS = [
  ["New video: glazing a teapot", "https://www.youtube.com/watch?v=dQw4w9WgXcQ"],
  ["The spring collection 🌸", "https://example.com/shop/spring?utm_source=bio"],
  ["Studio playlist", "https://open.spotify.com/playlist/37i9dQZF1DXcBWIGoYBM5M"],
  [ARABIC, "https://example.com/ar"],
  ["Donaudampfschifffahrtselektrizitätenhauptbetriebswerkbauunterbeamtengesellschaft", "https://example.de/lang"],
  ["Book a weekend workshop in Porto, for beginners and returning potters", "https://example.org/workshops"],
  ["Newsletter", "https://example.net/subscribe"],
  ["陶芸教室のご案内", "https://example.jp/classes"],
  ["Wholesale enquiries", "https://example.com/wholesale"],
  ["Press kit", "https://example.com/press.pdf"],
];

const lintel = await startLintel();
const browser = await launchBrowser();
const creator = await lintel.creator({ displayName: "Ana Ribeiro" });
const path = `/${creator.username}`;
const edit = async (fields: object) => expectOk(await creator.api.patch(`creators/${creator.creatorId}/bio`, fields));
await edit({ bio: "Ceramics from a small studio in Porto 🏺\nNew pieces on the first Friday of each month." });
for (const [title, url] of LINKS) await addLink(creator, { title, url });
for (const platform of ["instagram", "tiktok", "pinterest", "youtube"]) {
  await addLink(creator, { title: platform, url: `https://${platform}.com/@ana`, isSocial: true, platform });
}
const themes: string[] = expectOk(await lintel.api.get("public/platform")).themes;

function layoutShifts(page: Page): Promise<number> {
  return page.evaluate(async () => {
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().length;
  });
}

test("every theme is one light request, holds still, is accessible, and looks like no other", async (t) => {
  const page = await ui.openTab(t, browser, lintel);
  const looks = new Set<string>();
  const fetched: string[] = [];
  page.on("request", (request) => request.url().includes("/analytics/") || fetched.push(request.url()));
  for (const theme of themes) {
    await edit({ theme });
    const html = await (await page.goto(path))?.body();
    assert.ok(html?.includes(`theme-${theme}`));
    const weight = gzipSync(html ?? "").length;
    t.diagnostic(`${theme}: ${weight} bytes gzipped`);
    assert.ok(weight <= WEIGHT_LIMIT_BYTES, `${theme} weighs ${weight} bytes`);
    await ui.button(page, "Allow").waitFor();
    assert.deepEqual(fetched.splice(0), [lintel.url + path]);
    assert.equal(await layoutShifts(page), 0, theme);
    looks.add(await page.locator("body").evaluate((body) => getComputedStyle(body).background));
    await audit(page, `theme-${theme}`);
  }
  assert.equal(looks.size, themes.length - 1, "only auto shares a look, with light");
});

const OVERLAY = "position:fixed;inset:0;max-width:none;z-index:9999999999";

test("custom CSS can neither hide nor cover Follow and Report, and the consent bar leaves them free", async (t) => {
  const stylist = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel);
  const links = () =>
    page.locator("#actions a").evaluateAll((all) =>
      all.map((link) => {
        const { x, y, width, height } = link.getBoundingClientRect();
        const { color, backgroundColor } = getComputedStyle(link);
        const isOnTop = [y + 2, y + height - 2].every((at) => document.elementFromPoint(x + width / 2, at) === link);
        return { isOnTop, x, width, height, color, backgroundColor };
      }),
    );
  async function linksUnder(customCss: string) {
    expectOk(await stylist.api.patch(`creators/${stylist.creatorId}/bio`, { theme: "editorial", customCss }));
    await page.goto(`/${stylist.username}`);
    await ui.button(page, "Allow").waitFor();
    await page.evaluate(() => scrollTo(0, 10_000));
    return links();
  }
  const plain = await linksUnder("h1{min-height:2000px}");
  assert.deepEqual(
    plain.map(({ isOnTop }) => isOnTop),
    [true, true],
  );
  for (const css of [
    "#actions,nav,a,footer,body ~ *,body + nav{display:none!important}",
    "body{display:none}",
    "body{opacity:0;visibility:hidden;pointer-events:none;--soft:transparent;--paper:transparent}",
    `body{${OVERLAY};background:#5c554d}`,
    `h1{${OVERLAY};background:#5c554d}`,
    `footer::after{content:"";${OVERLAY}}`,
    "body{margin-top:-9999px}",
    "body{margin-bottom:-9999px}",
    "body{float:left;width:100%;height:2000px}",
    ["Charter", "Georgia", '"Times New Roman"', '"serif"']
      .map(
        (name) =>
          `@font-face{font-family:${name};src:local("DejaVu Sans"),local("Liberation Sans"),local("Arial");size-adjust:1%}`,
      )
      .join(""),
  ]) {
    assert.deepEqual(await linksUnder(css), plain, css);
  }
  await linksUnder("body{height:30000000px}");
  await ui.press(page, "No thanks");
  assert.deepEqual(await links(), plain, "on a page without end");
});

test("a player loads only when its button is pressed", async (t) => {
  const page = await ui.openTab(t, browser, lintel);
  const outside: string[] = [];
  await page.route(/^https:/, (route) => {
    outside.push(route.request().url());
    return route.fulfill({ contentType: "text/html", body: "A player" });
  });
  await page.goto(path, { waitUntil: "networkidle" });
  assert.equal(outside.length, 0);
  const play = ui.button(page, "Play New video: glazing a teapot");
  await play.click();
  await page.frameLocator("iframe").getByText("A player").waitFor();
  assert.match(outside.join(), /^https:\/\/www\.youtube[^,]+\/embed\/dQw4w9WgXcQ[^,]*$/);
  await play.click();
  assert.equal(await page.locator("iframe").count(), 0);
});

test("without script the links work and stand where they do with it, in their own direction", async (t) => {
  const plain = await ui.openTab(t, browser, lintel, { javaScriptEnabled: false });
  const scripted = await ui.openTab(t, browser, lintel);
  await Promise.all([plain.goto(path), scripted.goto(path)]);
  const boxes = async (page: Page) => Promise.all((await page.locator("a").all()).map((link) => link.boundingBox()));
  assert.deepEqual(await boxes(plain), await boxes(scripted));
  assert.equal(await plain.getByRole("button").count(), 0);
  assert.equal(await scripted.locator("a:dir(rtl)").textContent(), ARABIC);
  await plain.route(/^https:/, (route) => route.fulfill({ contentType: "text/html", body: "Arrived" }));
  await ui.follow(plain, "Newsletter");
  await plain.waitForURL("https://example.net/subscribe");
});

test("the policy stops a script, a style and a frame that are not the page's own", async (t) => {
  const page = await (await browser.newContext()).newPage();
  t.after(() => page.context().close());
  await page.goto(lintel.url + path);
  await page.evaluate(() => {
    const stopped: string[] = [];
    Object.assign(window, { stopped });
    addEventListener("securitypolicyviolation", (event) => stopped.push(event.effectiveDirective));
    const element = (tag: string, fields: object) => Object.assign(document.createElement(tag), fields);
    document.body.append(
      element("script", { text: "document.title = 'ran'" }),
      element("style", { textContent: "body { display: none }" }),
      element("iframe", { src: "/health" }),
    );
  });
  const stopped = () => page.evaluate(() => Reflect.get(window, "stopped").toSorted());
  await ui.eventually("three refusals", stopped, ["frame-src", "script-src-elem", "style-src-elem"]);
});

test("the head describes the page for link previews, and every platform has an icon marked rel=me", async (t) => {
  const social = await lintel.creator({ displayName: "ليلى حداد" });
  for (const [platform, { name, domains }] of Object.entries(PLATFORMS)) {
    await addLink(social, { title: name, url: `https://${domains[0]}/layla`, isSocial: true, platform });
  }
  const page = await ui.openTab(t, browser, lintel);
  await page.goto(`/${social.username.toUpperCase()}/`);
  const attribute = (selector: string, name: string) => page.locator(selector).getAttribute(name);
  assert.equal(await attribute("link[rel=canonical]", "href"), `${lintel.url}/${social.username}`);
  assert.match(`${await attribute("meta[property='og:title']", "content")}`, /ليلى حداد/);
  assert.match(`${await attribute("meta[name='twitter:card']", "content")}`, /^summary/);
  assert.equal(await page.locator(".social a[rel~=me] > svg").count(), 13);
  await audit(page, "page-social");
});

test("a name that nobody has gets a friendly page that leads on", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [404] });
  assert.equal((await page.goto("/nobody-here"))?.status(), 404);
  await audit(page, "page-404");
  await page.getByRole("link").click();
  await ui.button(page, "Create my account").waitFor();
});
