// Visitors through the edge, and the rows that they land in. The cases are model-labelled.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isCounted, type Visitor } from "../../tools/client/visitors.ts";
import { loadPage, startLintel, waitForOverview } from "../support/index.ts";
import { BOTS, BROWSERS, IN_APP, ODD_PHONES, SAFARI, TIKTOK } from "./agents.ts";
import { allItems } from "./client.ts";

const lintel = await startLintel();

type Case = [visitor: Partial<Visitor>, labels: Record<string, string | null>];

/** Each case names the same dimensions. Their reports must hold those labels, as often, and no others. */
async function expectLabels(cases: Case[]): Promise<void> {
  const creator = await lintel.creator();
  const stamp = await loadPage(lintel.api, creator.username);
  for (const [visitor] of cases) {
    assert.ok(await isCounted(lintel.api, stamp, { agent: SAFARI, ...visitor }), `lost: ${JSON.stringify(visitor)}`);
  }
  await waitForOverview(creator, { views: cases.length });
  for (const by of Object.keys(cases[0]?.[1] ?? {})) {
    const wanted = [...Map.groupBy(cases, ([, labels]) => labels[by])].map(([value, { length }]) => [value, length]);
    const found = (await allItems(creator, "traffic", { by })).map(({ value, views }) => [value, views]);
    assert.deepEqual({ [by]: Object.fromEntries(found) }, { [by]: Object.fromEntries(wanted) });
  }
}

const sourcesBy = (field: string, values: Record<string, string[]>): Case[] =>
  Object.entries(values).flatMap(([source, texts]) => texts.map((text): Case => [{ [field]: text }, { source }]));

test("link shims, Android apps and country domains have their service's name", () =>
  expectLabels(
    sourcesBy("referrer", {
      Facebook: ["https://lm.facebook.com/l.php?u=x", "http://m.facebook.com", "android-app://com.facebook.katana/"],
      Instagram: ["HTTPS://L.Instagram.COM./?u=x", "android-app://com.instagram.android"],
      Threads: ["https://l.threads.net/", "android-app://com.instagram.barcelona/"],
      X: ["https://t.co/", "https://mobile.twitter.com/ana", "android-app://com.twitter.android/"],
      LinkedIn: ["https://lnkd.in/abc", "android-app://com.linkedin.android/"],
      Reddit: ["https://out.reddit.com/t3_abc", "android-app://com.reddit.frontpage/"],
      TikTok: ["https://www.tiktok.com/", "android-app://com.zhiliaoapp.musically/"],
      Telegram: ["android-app://org.telegram.messenger/"],
      Slack: ["android-app://com.Slack/"],
      WhatsApp: ["https://l.wl.co/"],
      Gmail: ["https://mail.google.com/", "android-app://com.google.android.gm/"],
      Google: ["https://www.google.com.br/", "https://google.co.jp", "https://www.google.fr/"],
      Pinterest: ["https://www.pinterest.com.au/", "https://br.pinterest.com/", "https://pin.it/abc"],
      Yahoo: ["https://search.yahoo.co.jp/"],
      Yandex: ["https://yandex.com.tr/"],
    }),
  ));

test("a host that only resembles a known one keeps its own name", () => {
  const hosts = [
    ...["pinterest.co.example.org", "netflix.com", "chat.co", "notinstagram.com", "instagram.com.example.net"],
    ...["google.example.de", "my-tiktok.com", "t.com", "facebook.community", "google.blogspot.com"],
    // These begin like an Android package.
    ...["com.instagram.example.org", "tv.twitch.example.com"],
  ];
  const referrers = Object.fromEntries(hosts.map((host) => [host, [`https://www.${host}/instagram.com`]]));
  const disguised = ["https://t.co@example.org/", "https://example.org/?from=https://t.co/"];
  return expectLabels(sourcesBy("referrer", { ...referrers, "example.org": disguised }));
});

test("a referrer that is no web address, or is this site, is direct", () => {
  const referrers = ["", " ", "null", "about:blank", "https://", "file:///home/a.html", `${lintel.url}/app/`];
  return expectLabels(referrers.map((referrer) => [{ referrer }, { source: "Direct", referrer: null }]));
});

test("short and oddly spelled UTM sources have their service's name, and others stay as they are", () =>
  expectLabels(
    sourcesBy("utmSource", {
      Instagram: ["ig", "IG", "insta", " instagram ", "ig_story", "instagram.com", "ig_web_copy_link"],
      Facebook: ["fb", "FaceBook"],
      TikTok: ["tt", "Tik-Tok"],
      YouTube: ["yt"],
      X: ["twitter", "x"],
      ChatGPT: ["chatgpt.com"],
      big: ["big"],
      fbi: ["fbi"],
      "spring-flyer": ["spring-flyer"],
      "🌸": ["🌸"],
      Direct: ["", "  "],
    }),
  ));

test("a source comes from the UTM value, else a known referrer, else the app, else the referrer's domain", () =>
  expectLabels([
    [{ utmSource: "yt", referrer: "https://t.co/", agent: TIKTOK }, { source: "YouTube" }],
    [{ referrer: "https://t.co/", agent: TIKTOK }, { source: "X" }],
    [{ referrer: "https://example.org/a", agent: TIKTOK }, { source: "TikTok" }],
    [{ referrer: "https://example.net/a" }, { source: "example.net" }],
  ]));

test("an app's browser that sends no referrer is counted under the app", () =>
  expectLabels(IN_APP.map(([agent, app]) => [{ agent }, { source: app, browser: app, device: "mobile" }])));

test("device, browser and system come from the user agent", () =>
  expectLabels(BROWSERS.map(([agent, device, browser, os]) => [{ agent }, { device, browser, os }])));

test("no phone is taken for a bot because of its brand or browser", () =>
  expectLabels(ODD_PHONES.map((agent) => [{ agent }, { device: "mobile" }])));

test("crawlers, link previews and scripts are not counted, even dressed as phones", async () => {
  const stamp = await loadPage(lintel.api, (await lintel.creator()).username);
  assert.ok(await isCounted(lintel.api, stamp, { agent: SAFARI }));
  const counted = [];
  for (const agent of BOTS) if (await isCounted(lintel.api, stamp, { agent })) counted.push(agent);
  assert.deepEqual(counted, []);
});

test("the place comes from the proxy, else from the time zone, and what is unknown has its own row", () => {
  const only = (country: string | null) => ({ country, region: null, city: null });
  const brazil = { "cf-ipcountry": "BR", "cf-region": "Ceará", "cf-ipcity": "Maracanaú" };
  return expectLabels([
    [
      { headers: brazil, timezone: "Asia/Tokyo" },
      { country: "BR", region: "Ceará", city: "Maracanaú" },
    ],
    [{ headers: { "cf-ipcountry": "XX" }, timezone: "Africa/Lagos" }, only("NG")],
    [{ headers: { "cf-ipcountry": "T1" } }, only(null)],
    [{ timezone: "Asia/Katmandu" }, only("NP")],
    [{ timezone: "Europe/Copenhagen" }, only("DK")],
    [{ timezone: "America/Indianapolis" }, only("US")],
    [{ timezone: "UTC" }, only(null)],
    [{ timezone: "Nowhere/Land" }, only(null)],
  ]);
});

test("spellings of a language share a row", () =>
  expectLabels([
    ...["pt-BR", "pt-br", "PT_BR"].map((language): Case => [{ language }, { language: "pt-BR" }]),
    [{ language: "es-419" }, { language: "es-419" }],
    [{ language: "not a language" }, { language: null }],
  ]));
