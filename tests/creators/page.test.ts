import assert from "node:assert/strict";
import { test } from "node:test";
import jsQR from "jsqr";
import sharp from "sharp";
import { times } from "../support/beacons.ts";
import { addLink, expectError, expectInvalid, expectOk, readStamp, startLintel, waitFor } from "../support/index.ts";
import { expectFields, tally } from "../support/values.ts";
import { editPage, ownPage, pageHtml } from "./pages.ts";

const lintel = await startLintel();

const statusOf = async (path: string) => (await lintel.api.get(path)).status;
const publicPaths = (name: string) => [
  `/${name}`,
  `/embed/${name}`,
  `bio/${name}`,
  `bio/embed/${name}`,
  `/${name}/qr.svg`,
  `/${name}/qr.png`,
];

async function scan(image: Buffer): Promise<string | undefined> {
  const { data, info } = await sharp(image).resize(400).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return jsQR.default(new Uint8ClampedArray(data), info.width, info.height, { inversionAttempts: "dontInvert" })?.data;
}

test("a user with a username becomes a creator once, and the page is published at once", async () => {
  const { api } = await lintel.user({ username: undefined });
  expectError(await api.get("creators/me"), 404, "creator.not_found");
  expectError(await api.post("creators/upgrade"), 400, "creator.upgrade.username_required");
  expectOk(await api.patch("users/username", { username: "ana" }));
  assert.equal(await statusOf("/ana"), 404);

  const replies = await times(4, () => api.post("creators/upgrade"));
  assert.deepEqual(tally(replies), { 201: 1, "creator.upgrade.already_creator": 3 });
  expectError(await api.post("creators/upgrade"), 409, "creator.upgrade.already_creator");
  const ids = replies.find(({ status }) => status === 201)?.data;
  const me = { ...ids, username: "ana", url: `${lintel.url}/ana`, dmActive: false };
  assert.deepEqual(expectOk(await api.get("creators/me")), me);
  for (const path of ["/ana", "/ANA", "/Ana/"]) {
    assert.equal(readStamp((await lintel.api.get(path)).text).bioPageId, ids.bioPageId);
  }
});

test("a page's fields are edited sparsely, show at once, and null restores their defaults", async () => {
  const creator = await lintel.creator();
  const fresh = await ownPage(creator);
  expectFields(fresh, { bio: null, customCss: null, theme: "auto", seoTitle: null, seoDescription: null, links: [] });
  expectFields(fresh, { published: true, embedEnabled: false, consentPrompt: true });
  assert.match(await pageHtml(lintel, creator), /<aside id="consent"/);

  const text = { bio: "🎸".repeat(500), seoTitle: "Ana plays", seoDescription: "Songs and shows" };
  const look = { theme: "ocean", consentPrompt: false, embedEnabled: true };
  for (const fields of [text, look, {}]) assert.deepEqual((await editPage(creator, fields)).body, { success: true });
  assert.deepEqual(await ownPage(creator), { ...fresh, ...text, ...look });
  const html = await pageHtml(lintel, creator);
  for (const part of [text.bio, "<title>Ana plays</title>", 'content="Songs and shows"', "theme-ocean"]) {
    assert.ok(html.includes(part), part);
  }
  assert.doesNotMatch(html, /<aside id="consent"/);

  expectOk(await editPage(creator, Object.fromEntries(Object.keys({ ...text, ...look }).map((name) => [name, null]))));
  assert.deepEqual(await ownPage(creator), fresh);
});

test("bad fields of a page are all named, and nothing changes", async () => {
  const creator = await lintel.creator();
  const before = await ownPage(creator);
  for (const bad of [
    { bio: "x".repeat(501), customCss: "x".repeat(10_001), theme: "../base" },
    { published: "no", embedEnabled: 1, consentPrompt: [], seoTitle: 7, seoDescription: "a\u0000b" },
  ]) {
    expectInvalid(await editPage(creator, { seoTitle: "Fine", ...bad }), ...Object.keys(bad));
  }
  assert.deepEqual(await ownPage(creator), before);
});

test("the public view has the page's content and nothing private", async () => {
  const creator = await lintel.creator({ displayName: "Ana" });
  const { bioPageId, username } = creator;
  const avatarUrl = "https://cdn.example.com/ana.jpg";
  expectOk(await creator.api.patch("users/avatar", { avatarUrl }));
  expectOk(await editPage(creator, { bio: "Hello", theme: "dark" }));
  const id = await addLink(creator, { title: "Shop", url: "https://example.com/shop" });
  await addLink(creator, { title: "Draft", active: false });

  const reply = await lintel.api.get(`bio/${username.toUpperCase()}`);
  const { links, ...page } = expectOk(reply);
  const owner = { userId: creator.id, verified: false, username, displayName: "Ana", avatarUrl };
  assert.deepEqual(page, { ...owner, bioPageId, bio: "Hello", theme: "dark" });
  expectFields(links[0], { id, title: "Shop", url: "https://example.com/shop" });
  const html = await pageHtml(lintel, creator);
  for (const text of [reply.text, html]) {
    for (const secret of [creator.email, "Draft"]) assert.ok(!text.includes(secret), secret);
  }
  assert.ok(!html.includes(creator.id));
});

test("the links to follow and report are outside the element that custom CSS styles", async () => {
  const creator = await lintel.creator();
  const [page = "", after = ""] = (await pageHtml(lintel, creator)).split("</main>");
  assert.match(page, /<footer><a href="\/">Made with Lintel<\/a><\/footer>/);
  const actions = /<nav id="actions".*?<\/nav>/s.exec(after)?.[0] ?? "";
  for (const action of ["follow", "report"]) {
    const href = `href="/app/u/${creator.username}?do=${action}"`;
    assert.deepEqual([page.includes(href), actions.includes(href)], [false, true], action);
  }
});

test("only a page that allows embedding has the embed routes, and only they may be framed", async () => {
  const creator = await lintel.creator();
  const { username } = creator;
  expectError(await lintel.api.get(`bio/embed/${username}`), 403, "creator.bio.embed_disabled");
  assert.equal(await statusOf(`/embed/${username}`), 404);

  expectOk(await editPage(creator, { embedEnabled: true }));
  assert.deepEqual(
    expectOk(await lintel.api.get(`bio/embed/${username}`)),
    (await lintel.api.get(`bio/${username}`)).data,
  );
  const [plain, embedded] = [await lintel.api.get(`/${username}`), await lintel.api.get(`/embed/${username}`)];
  assert.equal(readStamp(embedded.text).bioPageId, creator.bioPageId);
  assert.match(plain.headers.get("content-security-policy") ?? "", /frame-ancestors 'none'/);
  assert.match(embedded.headers.get("content-security-policy") ?? "", /frame-ancestors \*/);
  assert.equal(embedded.headers.get("x-frame-options"), null);
});

test("an unpublished page is 404 on every public route, as is a name that nobody has", async () => {
  const creator = await lintel.creator();
  expectOk(await editPage(creator, { embedEnabled: true }));
  for (const path of publicPaths(creator.username)) assert.equal(await statusOf(path), 200, path);
  expectOk(await editPage(creator, { published: false }));
  for (const name of [creator.username, "nobody", "a%00b", "%C0", "ana%20"]) {
    for (const path of publicPaths(name)) assert.equal(await statusOf(path), 404, path);
  }
  expectError(await lintel.api.get(`bio/${creator.username}`), 404, "creator.bio.not_found");
  assert.equal((await ownPage(creator)).published, false);
});

test("a suspension or a new username takes the old page out of the edge's cache", async () => {
  const [suspended, renamed] = [await lintel.creator(), await lintel.creator()];
  for (const { username } of [suspended, renamed]) assert.equal(await statusOf(`/${username}`), 200);
  await lintel.sql("UPDATE users SET sanction = 'SUSPENDED' WHERE id = $1", [suspended.id]);
  expectOk(await renamed.api.patch("users/username", { username: "elsewhere" }));
  for (const { username } of [suspended, renamed]) {
    expectError(await lintel.api.get(`bio/${username}`), 404);
    await waitFor("the page to go", async () => (await statusOf(`/${username}`)) === 404, { intervalMs: 500 });
  }
});

test("both QR codes scan to the page's address, for the longest username too", async () => {
  for (const username of ["a.b_c-d", "x".repeat(100)]) {
    await lintel.creator({ username });
    for (const [extension, type] of [
      ["png", "image/png"],
      ["svg", "image/svg+xml"],
    ]) {
      const reply = await lintel.api.get(`/${username.toUpperCase()}/qr.${extension}`);
      assert.equal(reply.headers.get("content-type"), type);
      assert.equal(await scan(reply.bytes), `${lintel.url}/${username}`);
    }
  }
});
