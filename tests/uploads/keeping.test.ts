// The edge keeps a page's pictures, and lets go of those that are no longer public.
import assert from "node:assert/strict";
import { randomBytes, randomUUID } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import sharp from "sharp";
import { overwrite } from "../stack/damage.ts";
import { PAGE_BYTES, pagesOf } from "../stack/object-pages.ts";
import { filesHolding } from "../support/files.ts";
import { download, imageForm, storedFiles, uploadImage } from "../support/images.ts";
import { type Creator, expectError, expectOk, loadPage, startLintel, waitFor } from "../support/index.ts";
import { Tap } from "../support/tap.ts";

const tap = await Tap.start();
const lintel = await startLintel({
  edgeVars: { LINTEL_ORIGIN_URL: tap.url },
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
  },
});
const admin = await lintel.admin();

const statusOf = async (url: string) => (await download(lintel, url)).status;
const originSaid = (status: number, url: string) =>
  waitFor(`the origin to say ${status}`, () =>
    tap.passed.some((passing) => passing.status === status && passing.path.includes(url.slice(-40))),
  );

async function withAvatar(upload: (creator: Creator) => Promise<string> = uploadImage) {
  const creator = await lintel.creator();
  const url = await upload(creator);
  expectOk(await creator.api.patch("users/avatar", { avatarUrl: url }));
  await loadPage(lintel.api, creator.username);
  await originSaid(200, url);
  return { creator, url };
}

/** Noise with transparency stays a PNG, and is larger than an object's row. */
async function uploadNoise({ api }: Creator): Promise<string> {
  const noise = sharp(randomBytes(800 * 800 * 4), { raw: { width: 800, height: 800, channels: 4 } });
  return expectOk(await api.post("uploads/image", imageForm(await noise.png().toBuffer())), 201).url;
}

async function withoutOrigin(check: () => Promise<void>): Promise<void> {
  await lintel.origin.kill();
  await lintel.edge.restart();
  await check().finally(() => lintel.origin.start());
}

test("a page's avatar outlives the origin and a restart, and damage to its copy heals", async () => {
  const { creator, url } = await withAvatar(uploadNoise);
  const { bytes } = await lintel.internal.get(new URL(url).pathname);
  assert.ok(bytes.length > 2 << 20);
  const expectWhole = async () => {
    await loadPage(lintel.api, creator.username);
    const picture = await download(lintel, url);
    assert.deepEqual([picture.status, picture.headers.get("content-type")], [200, "image/png"]);
    assert.ok(picture.bytes.equals(bytes));
  };
  await expectWhole();
  await withoutOrigin(expectWhole);

  // SQLite notices the first of these, and only the digest the second.
  for (const place of [0, -1]) {
    await lintel.edge.kill();
    const pages = pagesOf(lintel.dataDir, "Store", "parts");
    const page = pages.at(place);
    assert.ok(page && pages.length > 500);
    overwrite(page.file, page.offset, PAGE_BYTES);
    await lintel.edge.start();
    await expectWhole();
  }
  await withoutOrigin(expectWhole);
});

test("a picture is kept with its page, although no browser has asked for it", async () => {
  const { url } = await withAvatar();
  await waitFor(
    "the copy to be on disk",
    () => filesHolding(join(lintel.dataDir, "edge"), [url.replace(/.*media/, "pictures")]).length,
  );
  await withoutOrigin(async () => {
    assert.equal(await statusOf(url), 200);
    assert.equal(await statusOf(url.replace(/[^/]+\./, `${randomUUID()}.`)), 503);
  });
});

test("a banned user's images go offline, even through an outage, and come back with the user", async () => {
  const { creator, url } = await withAvatar();
  const other = await uploadImage(creator);
  assert.equal(await statusOf(url), 200);

  expectOk(await admin.api.post(`admin/users/${creator.id}/ban`, {}));
  await originSaid(204, url);
  assert.deepEqual([await statusOf(url), await statusOf(other)], [404, 404]);
  await withoutOrigin(async () => assert.equal(await statusOf(url), 503));

  expectOk(await admin.api.post(`admin/users/${creator.id}/reinstate`, {}));
  await waitFor("the avatar", async () => (await statusOf(url)) === 200);
});

test("staff see a suspended user's images, and one that they remove is gone at once", async () => {
  const [{ creator, url }, bystander] = [await withAvatar(), await lintel.user()];
  const [other, images] = [await uploadImage(creator), `admin/users/${creator.id}/images`];
  const { items, total } = expectOk(await admin.api.get(images));
  assert.deepEqual(
    [total, items[0].url, items[0].isAvatar, items[1].url, items[1].isAvatar],
    [2, other, false, url, true],
  );
  const { bytes } = await download(lintel, url);
  expectError(await bystander.api.delete(`${images}/${items[1].id}`), 403);
  expectError(await admin.api.delete(`admin/users/${bystander.id}/images/${items[1].id}`), 404);

  assert.equal(expectOk(await admin.api.delete(`${images}/${items[1].id}`)).profileImageUrl, null);
  assert.deepEqual([await statusOf(url), await statusOf(other)], [404, 200]);
  assert.ok(!(await lintel.api.get(`/${creator.username}`)).text.includes(url));
  await lintel.outbox.nextMail(creator.email, /image of yours/);
  await waitFor("the file to go", () => !storedFiles(lintel).some((key) => url.endsWith(key)));

  expectOk(await admin.api.post(`admin/users/${creator.id}/suspend`, {}));
  assert.deepEqual((await admin.api.get(`${images}/${items[0].id}`)).bytes, bytes);
});
