import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import { addLink, type Creator, expectError, expectInvalid, expectOk, startLintel, waitFor } from "../support/index.ts";
import { expectFields, HOUR, inSeconds, tally } from "../support/values.ts";
import { editLink, editPage, MANY_EDITS, ownLink, ownPage, pageHtml, postLink, publicTitles } from "./pages.ts";

const lintel = await startLintel({ settings: { rate_limits: MANY_EDITS } });

const reorder = (creator: Creator, linkIds: unknown) =>
  creator.api.post(`creators/${creator.creatorId}/links/reorder`, { linkIds });

test("a link has defaults, and an edit touches only the fields sent", async () => {
  const creator = await lintel.creator();
  const fields = { title: "🎸".repeat(100), url: "https://example.com/a?b=c#d", icon: "star" };
  const id = await addLink(creator, fields);
  const link = await ownLink(creator, id);
  expectFields(link, { ...fields, sortOrder: 0, active: true, isSocial: false, platform: null, embedType: null });

  assert.deepEqual((await editLink(creator, id, {})).body, { success: true });
  expectOk(await editLink(creator, id, { title: "Shop", icon: null, sortOrder: 1000 }));
  assert.deepEqual(await ownLink(creator, id), { ...link, title: "Shop", icon: null, sortOrder: 1000 });
  assert.match(await pageHtml(lintel, creator), />Shop</);
  assert.equal(
    (await ownLink(creator, await addLink(creator, { url: "example.com/shop" }))).url,
    "https://example.com/shop",
  );
});

test("a new link goes last, even past gaps in the numbers, and its number stays in range", async () => {
  const creator = await lintel.creator();
  await addLink(creator, { title: "First", sortOrder: 1000 });
  const id = await addLink(creator, { title: "Second" });
  assert.deepEqual(await publicTitles(lintel, creator), ["First", "Second"]);
  assert.equal((await ownLink(creator, id)).sortOrder, 1000);
});

test("a bad link is refused alike when added and when edited, and nothing changes", async () => {
  const creator = await lintel.creator();
  const id = await addLink(creator);
  const before = await ownPage(creator);
  const both = async (fields: object) => [await postLink(creator, fields), await editLink(creator, id, fields)];
  const malformed = [
    { title: "x".repeat(101), icon: "x".repeat(51), platform: "x".repeat(31), sortOrder: 1001, embedType: "VIMEO" },
    { title: 7, url: 7, sortOrder: -1, active: "yes", isSocial: 1, embedMeta: [], scheduledStart: "soon" },
    { title: "a\u0000b", sortOrder: 1.5, scheduledEnd: "2026-02-30" },
  ];
  for (const fields of malformed) for (const reply of await both(fields)) expectInvalid(reply, ...Object.keys(fields));
  expectInvalid(await postLink(creator, { title: undefined, url: undefined }), "title", "url");

  const scripts = [
    "javascript:alert(1)",
    " JaVaScRiPt:alert(1)",
    "java\tscript:alert(1)",
    "https://a.example/?javascript:x",
  ];
  for (const url of [...scripts, "data:text/html,x", "ftp://example.com/", "file:///a", "mailto:a@example.com"]) {
    for (const reply of await both({ url })) expectError(reply, 400, "creator.links.invalid_url");
  }
  for (const url of ["", "not a url", "https://"]) for (const reply of await both({ url })) expectError(reply, 400);
  for (const scheduledEnd of ["2030-01-01T12:00:00Z", "2030-01-01T13:00:00+02:00"]) {
    const replies = await both({ scheduledStart: "2030-01-01T12:00:00Z", scheduledEnd });
    for (const reply of replies) expectError(reply, 400, "creator.links.schedule_invalid");
  }
  assert.deepEqual(await ownPage(creator), before);
});

test("another user's page and links can be neither read nor changed", async () => {
  const [owner, rival, fan] = [await lintel.creator(), await lintel.creator(), await lintel.user()];
  const id = await addLink(owner);
  const before = await ownPage(owner);
  for (const stranger of [rival, fan]) {
    for (const creatorId of [owner.creatorId, randomUUID()]) {
      const posing = { ...owner, creatorId, api: stranger.api };
      expectError(await stranger.api.get(`creators/${creatorId}/bio`), 403, "creator.not_owner");
      expectError(await editPage(posing, { published: false }), 403, "creator.not_owner");
      expectError(await postLink(posing), 403, "creator.not_owner");
      expectError(await reorder(posing, [id]), 403, "creator.not_owner");
    }
    for (const method of ["PATCH", "DELETE"]) {
      const send = (linkId: string) => stranger.api.send(method, `creators/links/${linkId}`, { title: "Mine" });
      expectError(await send(id), 403, "creator.links.not_owner");
      expectError(await send(randomUUID()), 404, "creator.links.not_found");
    }
  }
  expectError(await reorder(rival, [await addLink(rival), id]), 400, "creator.links.not_owned");
  assert.deepEqual(await ownPage(owner), before);
});

test("a creator whose page is missing is told so", async () => {
  const creator = await lintel.creator();
  await lintel.sql("DELETE FROM pages WHERE id = $1", [creator.bioPageId]);
  for (const reply of [await postLink(creator), await reorder(creator, []), await editPage(creator, { bio: "Hi" })]) {
    expectError(reply, 404, "creator.bio.not_found");
  }
});

test("30 links that race for a page of 20 fill it exactly; hidden links count and deleted ones do not", async () => {
  const creator = await lintel.creator();
  const replies = await times(30, (index) => postLink(creator, { active: index % 2 === 0 }));
  assert.deepEqual(tally(replies), { 201: 20, "creator.links.max_links": 10 });
  const { links } = await ownPage(creator);
  assert.deepEqual(
    links.map(({ sortOrder }: { sortOrder: number }) => sortOrder),
    [...Array(20).keys()],
  );
  expectOk(await creator.api.delete(`creators/links/${links[0].id}`));
  await addLink(creator);
  assert.deepEqual(expectError(await postLink(creator), 400, "creator.links.max_links").details, { maxLinks: 20 });
});

test("the cap is the operator's", async (t) => {
  t.after(() => lintel.resetSetting("bio.max_links"));
  await lintel.setSetting("bio.max_links", 1);
  const creator = await lintel.creator();
  await addLink(creator);
  assert.deepEqual(expectError(await postLink(creator), 400, "creator.links.max_links").details, { maxLinks: 1 });
});

test("reordering is all or nothing, and leaves unnamed links where they were", async () => {
  const creator = await lintel.creator();
  const add = (title: string) => addLink(creator, { title });
  const [a, b, c] = [await add("a"), await add("b"), await add("c")];
  for (const bad of [undefined, a, [a, b, a], [a, a.toUpperCase()]])
    expectInvalid(await reorder(creator, bad), "linkIds");
  expectError(await reorder(creator, [c, b, randomUUID()]), 400, "creator.links.not_owned");
  assert.deepEqual(await publicTitles(lintel, creator), ["a", "b", "c"]);

  assert.deepEqual((await reorder(creator, [c, a, b])).body, { success: true });
  assert.match(await pageHtml(lintel, creator), />c<.*>a<.*>b</s);
  expectOk(await reorder(creator, [a, c]));
  assert.deepEqual(await publicTitles(lintel, creator), ["a", "c", "b"]);

  const racing = await times(10, (index) => reorder(creator, index % 2 ? [a, b, c] : [c, b, a]));
  assert.deepEqual(tally(racing), { 200: 10 });
  assert.match((await publicTitles(lintel, creator)).join(""), /^(abc|cba)$/);
});

test("a deleted link is gone for its owner and visitors, and the others keep their numbers", async () => {
  const creator = await lintel.creator();
  const [gone, kept] = [await addLink(creator, { title: "Gone" }), await addLink(creator, { title: "Kept" })];
  assert.match(await pageHtml(lintel, creator), />Gone</);
  assert.deepEqual((await creator.api.delete(`creators/links/${gone}`)).body, { success: true });
  assert.doesNotMatch(await pageHtml(lintel, creator), />Gone</);
  assert.deepEqual(await publicTitles(lintel, creator), ["Kept"]);
  assert.deepEqual([await ownLink(creator, gone), (await ownLink(creator, kept)).sortOrder], [undefined, 1]);
  expectError(await creator.api.delete(`creators/links/${gone}`), 404, "creator.links.not_found");
  expectError(await editLink(creator, gone, { active: true }), 404, "creator.links.not_found");
  expectError(await reorder(creator, [kept, gone]), 400, "creator.links.not_owned");
});

test("a social link needs a known platform, and direct messages off", async () => {
  const creator = await lintel.creator();
  const platforms =
    "instagram x youtube tiktok github linkedin facebook kick twitch snapchat threads pinterest discord";
  for (const platform of platforms.split(" ")) await addLink(creator, { isSocial: true, platform });
  assert.equal((await pageHtml(lintel, creator)).split("</head>")[1]?.match(/<svg/g)?.length, 13);
  for (const platform of [undefined, "myspace"]) {
    expectError(await postLink(creator, { isSocial: true, platform }), 400, "creator.links.invalid_platform");
  }
  const id = await addLink(creator);
  expectOk(await editLink(creator, id, { isSocial: true, platform: "GitHub" }));
  expectFields(await ownLink(creator, id), { isSocial: true, platform: "github" });
  expectOk(await editLink(creator, id, { isSocial: false, platform: null }));
  expectFields(await ownLink(creator, id), { isSocial: false, platform: null });

  await lintel.sql("UPDATE creators SET dm_active = true WHERE id = $1", [creator.creatorId]);
  expectError(await postLink(creator, { isSocial: true, platform: "x" }), 400, "creator.links.social_dm_active");
  await addLink(creator);
});

test("visitors see a link only while it is active and within its schedule", async () => {
  const creator = await lintel.creator();
  await addLink(creator, { title: "Hidden", active: false });
  await addLink(creator, { title: "Ending", scheduledEnd: inSeconds(HOUR) });
  const coming = await addLink(creator, { title: "Coming", scheduledStart: inSeconds(HOUR) });
  const over = await addLink(creator, { title: "Over", scheduledEnd: inSeconds(-HOUR) });
  assert.deepEqual(await publicTitles(lintel, creator), ["Ending"]);
  assert.equal((await ownPage(creator)).links.length, 4);
  expectError(await editLink(creator, coming, { scheduledEnd: inSeconds(60) }), 400, "creator.links.schedule_invalid");
  expectOk(await editLink(creator, over, { scheduledEnd: null }));
  assert.doesNotMatch(await pageHtml(lintel, creator), />Hidden<|>Coming</);

  await lintel.advanceClock(2 * HOUR);
  assert.deepEqual(await publicTitles(lintel, creator), ["Coming", "Over"]);
  await waitFor("the cached page to follow", async () => /Coming/.test(await pageHtml(lintel, creator)));
  assert.doesNotMatch(await pageHtml(lintel, creator), />Ending</);
});
