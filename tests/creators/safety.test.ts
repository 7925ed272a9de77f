// Whatever a creator writes, as a visitor's browser and a mail reader meet it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { addLink, type Creator, expectOk, launchBrowser, newVisitor, startLintel } from "../support/index.ts";
import { editPage, MANY_EDITS, ownPage } from "./pages.ts";

const lintel = await startLintel({ settings: { rate_limits: MANY_EDITS } });
const browser = await launchBrowser();
const stylist = await lintel.creator();
await addLink(stylist);

const MARK = "rgb(1, 2, 3)";
const PAINT = `{color:${MARK}!important;background-color:${MARK}!important}`;

/** The page's policy is a second line of defence. It is off unless asked for, so that the first is tested alone. */
async function openBrowser(bypassCSP = true) {
  const page = await (await newVisitor(browser, { bypassCSP })).newPage();
  const outsideRequests: string[] = [];
  await page.route(
    (url) => url.origin !== lintel.url,
    (route) => {
      outsideRequests.push(route.request().url());
      return route.abort();
    },
  );
  return { page, outsideRequests };
}

async function visit(page: Page, creator: Creator, fields: object): Promise<void> {
  expectOk(await editPage(creator, fields));
  await page.goto(`${lintel.url}/${creator.username}`);
}

const styleOf = (page: Page, selector: string, property: string) =>
  page.$eval(selector, (element, name) => getComputedStyle(element).getPropertyValue(name), property);

const outline = (page: Page) => page.$$eval("*", (elements) => elements.map(({ tagName }) => tagName).join(" "));

const paintedOutside = (page: Page) =>
  page.$$eval(
    ":not(#page, #page *)",
    (elements, mark) =>
      elements
        .filter((element) =>
          [getComputedStyle(element).color, getComputedStyle(element).backgroundColor].includes(mark),
        )
        .map(({ tagName }) => tagName),
    MARK,
  );

test("ordinary custom CSS takes effect under the page's policy", async () => {
  const { page, outsideRequests } = await openBrowser(false);
  const customCss = `/* mine */ body { --brand: ${MARK}; padding-top: 7px }
    header > h1 { color: var(--brand); width: calc(100px + 2 * 10px); animation: pulse 1000s paused }
    h1::after { content: "<3 & \\"more\\"" }
    @keyframes pulse { from { opacity: 0.5 } to { opacity: 1 } }
    @media (min-width: 100px) { .links a:not(.other) { background: url("https://cdn.test/a.png") } }`;
  await visit(page, stylist, { customCss });
  assert.equal(await styleOf(page, "#page", "padding-top"), "7px");
  assert.equal(await styleOf(page, "h1", "color"), MARK);
  assert.equal(await styleOf(page, "h1", "width"), "120px");
  assert.equal(await styleOf(page, "h1", "opacity"), "0.5");
  assert.equal(await page.$eval("h1", (h1) => getComputedStyle(h1, "::after").content), '"<3 & \\"more\\""');
  assert.deepEqual(outsideRequests, ["https://cdn.test/a.png"]);

  const stored = (await ownPage(stylist)).customCss;
  expectOk(await editPage(stylist, { customCss: stored }));
  assert.equal((await ownPage(stylist)).customCss, stored, "saving it again changes it");
});

test("custom CSS styles nothing outside the page's element", async () => {
  const { page } = await openBrowser();
  for (const customCss of [
    `*${PAINT} html,body,:root,aside,#consent${PAINT}`,
    `} aside${PAINT}`,
    `h1{color:red}}} aside${PAINT} a{`,
    `h1{content:"\n} } aside${PAINT}`,
    `h1{background:url(a"b)}} aside${PAINT}`,
    `h1{width:calc(1px}} aside${PAINT}`,
    `/* */ }/* */ aside${PAINT} /*`,
    `~ aside${PAINT} + *${PAINT}`,
    `h1, ~ aside${PAINT}`,
    `& ~ aside${PAINT} &+aside${PAINT}`,
    `body ~ aside${PAINT} :root + *${PAINT} html body ~ *${PAINT}`,
    `:not(&)${PAINT} :has(&)${PAINT} :is(&, aside)${PAINT}`,
    `h1{:not(&)${PAINT} :has(&)${PAINT}}`,
    `body{& ~ aside${PAINT} ~ *${PAINT}}`,
    `@media all{~ aside${PAINT}} @supports (color:red){:has(&)${PAINT}}`,
    `@scope (html){:scope${PAINT} aside${PAINT}}`,
    `h1{--x:{}} aside${PAINT}} \\7d aside${PAINT}`,
  ]) {
    await visit(page, stylist, { customCss });
    assert.deepEqual(await paintedOutside(page), [], customCss);
  }
});

test("custom CSS cannot cover the consent prompt", async () => {
  const { page } = await openBrowser();
  for (const selector of ["body", "h1"]) {
    await visit(page, stylist, { customCss: `${selector}{position:fixed;inset:0;max-width:none;z-index:9999999999}` });
    await page.click("[data-consent=denied]", { trial: true, timeout: 10_000 });
  }
});

test("custom CSS cannot end its style element, run script, or load anything but https images", async () => {
  const { page, outsideRequests } = await openBrowser();
  await visit(page, stylist, { customCss: "h1{color:red}" });
  const plainOutline = await outline(page);
  const breakOut = "</style><script>window.ran=1</script>";
  for (const css of [
    breakOut,
    `h1::after{content:"${breakOut}"} a[title="${breakOut}"]{color:red}`,
    `h1{--x:${breakOut}} /* ${breakOut} */ @media ${breakOut}{}`,
    'h1::after{content:"\\3c/style\\3e\\3cimg src=x onerror=ran=1\\3e"}',
    "h1{--x:</**//style><b>} h1{background:url(https://cdn.test</style><b>)}",
    "h1{width:expression(ran=1);width:e\\78pression(ran=1);behavior:url(a.htc)}",
    'h1{background:url(javascript:ran=1);cursor:url("JaVa\\53 cript:ran=1"),auto}',
    '@import "https://cdn.test/a.css"; @\\69mport url(https://cdn.test/b.css);',
    "h1{background:url(http://cdn.test/a.png)} a{background:\\75rl('//cdn.test/b.png')}",
    'h1{background:image-set("http://cdn.test/a.png" 1x)} a{background:-webkit-image-set("//cdn.test/b.png" 1x)}',
    'h1{--u:"http://cdn.test/a.png";background:image-set(var(--u) 1x)}',
    "@font-face{font-family:x;src:url(http://cdn.test/a.woff)} h1{font-family:x}",
    `h1{width:${"calc(".repeat(1900)}}`,
    `h1{width:${"(".repeat(4980)}${")".repeat(4980)}}`,
    "@media{".repeat(1400),
  ]) {
    await visit(page, stylist, { customCss: `p{color:red}${css}` });
    assert.equal(await outline(page), plainOutline, css);
    assert.equal(await page.evaluate("window.ran"), undefined, css);
    assert.deepEqual(outsideRequests, [], css);
    assert.doesNotMatch((await ownPage(stylist)).customCss, /expression\(|javascript:|@import|url\(http:/i, css);
  }
});

test("names, titles and addresses stay text in the page", async () => {
  const { page } = await openBrowser();
  const markup = `"'></title></script><img src=x onerror=ran=1>{{7*7}}$&`;
  const tagless = `"' onfocus=ran=1 autofocus &lt;b&gt; < b $&`;
  const outlines = [];
  for (const [name, title] of [
    ["Plain", "Plain"],
    [markup, tagless],
  ] as const) {
    const creator = await lintel.creator({ displayName: name });
    const url = `https://example.com/?q=${name.replaceAll(" ", "/")}`;
    await addLink(creator, { title, url, icon: name.slice(0, 50) });
    await addLink(creator, { title, url, isSocial: true, platform: "x" });
    await addLink(creator, { title, url: "https://youtu.be/dQw4w9WgXcQ" });
    expectOk(await creator.api.patch("users/avatar", { avatarUrl: url }));
    await visit(page, creator, { bio: title, seoTitle: title, seoDescription: title });

    assert.equal(await page.textContent("h1"), name);
    assert.equal(await page.textContent(".bio"), title);
    assert.equal(await page.textContent(".links a"), title);
    assert.equal(await page.getAttribute(".social a", "aria-label"), title);
    assert.equal(await page.$eval(".links a", (link: HTMLAnchorElement) => link.href), new URL(url).href);
    assert.equal(await page.title(), title);
    assert.equal(await page.getAttribute("meta[name=description]", "content"), title);
    assert.equal(await page.locator("[onerror], [onfocus]").count(), 0);
    outlines.push(await outline(page));
  }
  assert.equal(outlines[1], outlines[0]);
});

test("a name stays text in mail, and adds no header to a mail or a reply", async () => {
  const displayName = '<a href="https://shop.example">Ana</a>\r\nBcc: eve@example.com\r\nX-Added: 1';
  const creator = await lintel.creator({ displayName });
  const { email, password, api } = creator;
  assert.equal((await lintel.api.get(`/${creator.username}`)).headers.get("x-added"), null);
  expectOk(await api.post("users/change-email", { newEmail: "next@example.com", password }));
  expectOk(await api.post("gdpr/delete"));
  await lintel.outbox.nextMail(email, /will be deleted/);
  const mails = [await lintel.outbox.nextMail("next@example.com"), ...(await lintel.outbox.mails(email))];

  const { page } = await openBrowser();
  for (const { file, html, to } of mails) {
    assert.equal(to.length, 1);
    assert.doesNotMatch(readFileSync(file, "utf8").split(/\r?\n\r?\n/)[0] ?? "", /^(bcc|x-added):/im);
    await page.setContent(html);
    assert.equal(await page.locator('a[href*="shop.example"]').count(), 0);
  }
  const redirect = await lintel.api.get("/ref/a%0D%0AX-Added:%201");
  assert.deepEqual([redirect.status, redirect.headers.get("x-added")], [302, null]);
});
