// What becomes of a link's URL and text: embeds, tags and moderation.
import assert from "node:assert/strict";
import { test } from "node:test";
import { addLink, expectError, expectOk, startLintel } from "../support/index.ts";
import { expectFields } from "../support/values.ts";
import { editLink, editPage, MANY_EDITS, ownLink, ownPage, pageHtml, postLink } from "./pages.ts";

const lintel = await startLintel({
  settings: {
    rate_limits: MANY_EDITS,
    "moderation.blocked_words": ["scam", "ass", "Free Money", "мошенник"],
    "moderation.blocked_domains": ["bad.example"],
  },
});
const creator = await lintel.creator();

const VIDEO = "dQw4w9WgXcQ";
const TRACK = "4cOdK2wGLETKBW3PvgPWqT";
const youtube = (url: string) => ({ url, meta: { videoId: VIDEO }, player: `/embed/${VIDEO}` });
const spotify = (contentType: string, url: string) => ({
  url,
  meta: { contentType, contentId: TRACK },
  player: `open.spotify.com/embed/${contentType}/${TRACK}`,
});

/** `player` is a part of the address that the page offers to frame. */
const PASTED: Record<string, { url: string; meta?: Record<string, string>; player?: string }[]> = {
  YOUTUBE: [
    `https://www.youtube.com/watch?v=${VIDEO}`,
    `https://www.youtube.com/watch?app=desktop&v=${VIDEO}&list=PLx&t=42s`,
    `https://m.youtube.com/watch?v=${VIDEO}&feature=share`,
    `https://music.youtube.com/watch?v=${VIDEO}&si=Ab_c`,
    `https://youtu.be/${VIDEO}`,
    `https://youtu.be/${VIDEO}?si=Xy-Z&t=10`,
    `https://youtube.com/shorts/${VIDEO}?si=XyZ`,
    `https://www.youtube.com/live/${VIDEO}?feature=shared`,
    `https://www.youtube.com/embed/${VIDEO}`,
    `https://www.youtube-nocookie.com/embed/${VIDEO}`,
    `HTTP://WWW.YouTube.com/watch?v=${VIDEO}#comments`,
    ` youtu.be/${VIDEO} `,
  ].map(youtube),
  SPOTIFY: [
    ...["track", "album", "playlist", "artist", "episode", "show"].map((kind) =>
      spotify(kind, `https://open.spotify.com/${kind}/${TRACK}?si=0a1b2c`),
    ),
    spotify("track", `https://open.spotify.com/intl-de/track/${TRACK}?si=0a1b2c&utm_source=copy-link`),
    spotify("album", `https://open.spotify.com/intl-pt-BR/album/${TRACK}`),
    spotify("playlist", `https://open.spotify.com/embed/playlist/${TRACK}`),
    spotify("playlist", `https://open.spotify.com/user/ana/playlist/${TRACK}`),
  ],
  TIKTOK: [
    { url: "https://www.tiktok.com/@ana.b/video/7234567890123456789?is_from_webapp=1", player: "7234567890123456789" },
    { url: "https://m.tiktok.com/v/7234567890123456789.html", player: "7234567890123456789" },
    { url: "https://vm.tiktok.com/ZMabc123/" },
    { url: "https://vt.tiktok.com/ZSabc123/" },
    { url: "https://www.tiktok.com/t/ZTabc123/" },
  ],
  SOUNDCLOUD: [
    { url: "https://soundcloud.com/ana/night-drive?si=0a1b&utm_source=clipboard", player: "w.soundcloud.com/player" },
    { url: "https://m.soundcloud.com/ana/night-drive", player: "night-drive" },
    { url: "https://soundcloud.com/ana/sets/demos", player: "demos" },
    { url: "https://on.soundcloud.com/AbC12" },
  ],
  TWITCH: [
    { url: "https://www.twitch.tv/ana_plays", player: "channel=ana_plays" },
    { url: "https://m.twitch.tv/ana_plays?sr=a", player: "channel=ana_plays" },
    { url: "https://www.twitch.tv/videos/1234567890?t=1h2m", player: "1234567890" },
    { url: "https://www.twitch.tv/ana_plays/v/1234567890?sr=a", player: "1234567890" },
    { url: "https://clips.twitch.tv/FunnyClip-a_B1", player: "clip=FunnyClip-a_B1" },
    { url: "https://www.twitch.tv/ana_plays/clip/FunnyClip-a_B1?filter=clips", player: "clip=FunnyClip-a_B1" },
  ],
  APPLE_MUSIC: [
    { url: "https://music.apple.com/us/album/night-drive/1440857781", player: "embed.music.apple.com/us/album/" },
    { url: "https://music.apple.com/de/album/gr%C3%BC%C3%9Fe/1440857781?i=1440857786&l=en", player: "i=1440857786" },
    { url: "https://music.apple.com/gb/playlist/mix/pl.u-AkAmPlyUxEvo", player: "pl.u-AkAmPlyUxEvo" },
    { url: "https://music.apple.com/us/song/night-drive/1440857786", player: "1440857786" },
    { url: "https://geo.music.apple.com/us/album/night-drive/1440857781?app=music", player: "1440857781" },
  ],
};

/** Adds a link, notes how the owner and the page show it, and deletes it. */
async function tryLink(fields: object) {
  const id = await addLink(creator, fields);
  const [link, html] = [await ownLink(creator, id), await pageHtml(lintel, creator)];
  expectOk(await creator.api.delete(`creators/links/${id}`));
  return { ...link, player: /<li[^>]* data-player="([^"]*)"/.exec(html)?.[1] };
}

for (const [embedType, forms] of Object.entries(PASTED)) {
  test(`${embedType} is recognised in the forms that people paste`, async () => {
    for (const { url, meta = {}, player } of forms) {
      const link = await tryLink({ url });
      assert.equal(link.embedType, embedType, url);
      expectFields(link.embedMeta, meta);
      if (player) assert.ok(link.player?.includes(player), `${url} plays from ${link.player}`);
    }
  });
}

test("a look-alike host, or a page with nothing to play, is a plain link", async () => {
  for (const url of [
    `https://notyoutube.com/watch?v=${VIDEO}`,
    `https://youtube.com.shop.example/watch?v=${VIDEO}`,
    `https://shop.example/?next=https://youtu.be/${VIDEO}`,
    `https://shop.example/open.spotify.com/track/${TRACK}`,
    "https://www.youtube.com/@ana",
    'https://www.youtube.com/watch?v="><script>',
    "https://open.spotify.com/",
    "https://www.twitch.tv/directory",
    "https://blog.twitch.tv/en",
    "https://help.soundcloud.com/hc/en-us",
    "https://www.apple.com/music/",
  ]) {
    const { embedType, player } = await tryLink({ url });
    assert.deepEqual({ url, embedType, player }, { url, embedType: null, player: undefined });
  }
});

test("a new URL is detected afresh, unless the edit names the embed itself", async () => {
  const id = await addLink(creator, { url: `https://youtu.be/${VIDEO}` });
  const steps: [edit: object, embedType: string | null][] = [
    [{ title: "Renamed" }, "YOUTUBE"],
    [{ url: `https://open.spotify.com/track/${TRACK}` }, "SPOTIFY"],
    [{ url: "https://example.com/" }, null],
    [{ url: `https://youtu.be/${VIDEO}`, embedType: "CUSTOM", embedMeta: {} }, "CUSTOM"],
  ];
  for (const [edit, embedType] of steps) {
    expectOk(await editLink(creator, id, edit));
    assert.equal((await ownLink(creator, id)).embedType, embedType);
  }
  assert.doesNotMatch(await pageHtml(lintel, creator), /<li[^>]* data-player=/);
  expectOk(await creator.api.delete(`creators/links/${id}`));
});

test("an owner's own embedMeta is stored, and cannot choose what the page frames", async () => {
  const embedMeta = { url: "https://shop.example/", videoId: "../../redirect?q=shop.example", nested: { a: [1] } };
  for (const embedType of ["CUSTOM", ...Object.keys(PASTED)]) {
    const link = await tryLink({ embedType, embedMeta });
    expectFields(link, { embedType, embedMeta, player: undefined });
  }
});

test("tags leave a title or a bio, and text that only looks like them stays", async () => {
  const unchanged = ["I <3 you", "a < b", "R&B", "a < b > c", "2 > 1", "&lt;b&gt;", "<3 <3", "->"];
  const cases = [
    ...unchanged.map((text) => [text, text]),
    ["<b>Bold</b> move", "Bold move"],
    ['Hi<img src=x onerror="alert(1)">!', "Hi!"],
    ["<<b>b>Nested<</b>/b>", "Nested"],
    ["A<!-- note -->B", "AB"],
  ];
  for (const [typed, stored] of cases) {
    assert.equal((await tryLink({ title: typed })).title, stored);
    expectOk(await editPage(creator, { bio: typed }));
    assert.equal((await ownPage(creator)).bio, stored);
  }
});

test("a blocked word is refused in any case or disguise, in titles and in the bio", async () => {
  const id = await addLink(creator);
  const before = await ownPage(creator);
  const plain = ["scam", "A SCAM!", "(scam)", "no-scam", "FREE   money", "Это Мошенник"];
  for (const text of [...plain, "sc<b></b>am", "sc\u200bam", "ｓｃａｍ"]) {
    expectError(await postLink(creator, { title: text }), 400, "creator.links.content_flagged");
    expectError(await editLink(creator, id, { title: text }), 400, "creator.links.content_flagged");
    expectError(await editPage(creator, { bio: text, theme: "dark" }), 400, "creator.bio.content_flagged");
  }
  assert.deepEqual(await ownPage(creator), before);
});

test("a display name with a blocked word is left off the page", async () => {
  const named = await lintel.creator({ displayName: "Free Money Ana" });
  assert.doesNotMatch(await pageHtml(lintel, named), /Free Money/);
  assert.equal(expectOk(await lintel.api.get(`bio/${named.username}`)).displayName, null);
});

test("a word that only contains a blocked one passes", async () => {
  for (const text of ["Scampi recipes", "Bass class", "Assassin", "Free moneybox", "Money, free of fees", "Straßass"]) {
    assert.equal((await tryLink({ title: text })).title, text);
    expectOk(await editPage(creator, { bio: text }));
  }
});

test("a blocked domain is refused with its subdomains, and its look-alikes are not", async () => {
  const id = await addLink(creator);
  for (const url of ["https://bad.example/x", "http://WWW.Bad.Example:8080", "https://bad.example./", "bad.example"]) {
    expectError(await postLink(creator, { url }), 400, "creator.links.content_flagged");
    expectError(await editLink(creator, id, { url }), 400, "creator.links.content_flagged");
  }
  expectError(await editPage(creator, { bio: "Find me at www.bad.example." }), 400, "creator.bio.content_flagged");
  for (const url of ["https://notbad.example/", "https://bad.example.org/"])
    expectOk(await editLink(creator, id, { url }));
});
