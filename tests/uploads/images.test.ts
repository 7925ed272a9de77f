import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { times } from "../support/beacons.ts";
import { canvas, download, imageForm, storedFiles, uploadImage } from "../support/images.ts";
import { expectError, expectInvalid, expectOk, startLintel, waitFor } from "../support/index.ts";
import { rowCount } from "../support/rows.ts";
import { tally } from "../support/values.ts";

const lintel = await startLintel();
const user = await lintel.user();

const upload = (bytes: Buffer, name?: string, type?: string) =>
  user.api.post("uploads/image", imageForm(bytes, name, type));
const served = async (bytes: Buffer) => (await download(lintel, expectOk(await upload(bytes), 201).url)).bytes;
const statusOf = async (url: string) => (await download(lintel, url)).status;

async function sizeOf(image: Buffer): Promise<number[]> {
  const { width, height } = await sharp(image).metadata();
  return [width, height];
}

/** The size, and each corner's colour with every channel rounded to on or off. */
async function likeness(image: Buffer) {
  const { data, info } = await sharp(image).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  const corners = [0, width - 1, width * (height - 1), width * height - 1];
  return {
    width,
    height,
    corners: corners.map((at) => [...data.subarray(at * 3, at * 3 + 3)].map((value) => value >> 7)),
  };
}

/** A small PNG whose header claims another size. */
async function pngClaiming(width: number, height: number): Promise<Buffer> {
  const png = await canvas(8, 8).png().toBuffer();
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  return png;
}

test("an image is known by its content, whatever its name and type say", async () => {
  for (const format of ["jpeg", "png", "webp", "gif"] as const) {
    const image = await canvas(40, 20).toFormat(format).toBuffer();
    const { url } = expectOk(await upload(image, "../../page.html", "text/html"), 201);
    assert.match(url, new RegExp(`^${lintel.url}/media/[\\w-]+\\.(jpg|png|webp)$`));
    const { bytes, headers } = await download(lintel, url);
    assert.equal(headers.get("content-type"), `image/${(await sharp(bytes).metadata()).format}`);
    assert.equal(headers.get("x-content-type-options"), "nosniff");
    assert.deepEqual(await likeness(bytes), await likeness(image));
  }
});

test("what is no usable image is refused, and nothing is stored", async () => {
  const before = storedFiles(lintel);
  const png = await canvas(200, 200).png().toBuffer();
  const texts = ["", "<html><script>1</script>", '<svg xmlns="http://www.w3.org/2000/svg"/>', "%PDF-1.7", "GIF89a"];
  for (const bytes of [
    ...texts.map((text) => Buffer.from(text)),
    png.subarray(0, 80),
    await canvas(8, 8).tiff().toBuffer(),
  ]) {
    expectError(await upload(bytes), 400, "upload.not_an_image");
  }
  const misnamed = new FormData();
  misnamed.append("picture", new Blob([new Uint8Array(png)]));
  for (const body of [misnamed, { file: "x" }, png]) expectInvalid(await user.api.post("uploads/image", body), "file");
  assert.deepEqual(storedFiles(lintel), before);
});

test("pixels are bounded by the header, before any is decoded", async () => {
  for (const [width, height] of [
    [7072, 7072],
    [65_536, 65_536],
    [1, 60_000_000],
  ] as const) {
    expectError(await upload(await pngClaiming(width, height)), 400, "upload.too_many_pixels");
  }
  // Within the bound it is decoded, and found to be cut short.
  expectError(await upload(await pngClaiming(7071, 7071)), 400, "upload.not_an_image");
});

test("a file may have 5 MB and not a byte more", async () => {
  const png = await canvas(8, 8).png().toBuffer();
  expectOk(await upload(Buffer.concat([png], 5 * 2 ** 20)), 201);
  for (const size of [5 * 2 ** 20 + 1, 6 * 2 ** 20]) expectError(await upload(Buffer.concat([png], size)), 413);
});

test("a large image is scaled to fit 1024 pixels, a small one is left, and transparency stays", async () => {
  assert.deepEqual(await sizeOf(await served(await canvas(1600, 400).jpeg().toBuffer())), [1024, 256]);
  assert.deepEqual(await sizeOf(await served(await canvas(1, 5000).png().toBuffer())), [1, 1024]);
  const clear = await served(await canvas(30, 10).ensureAlpha(0).png().toBuffer());
  assert.deepEqual(await sizeOf(clear), [30, 10]);
  assert.equal((await sharp(clear).stats()).isOpaque, false);
});

test("a photo is turned upright from each of the eight EXIF orientations", async () => {
  const patch = async (colour: string, gravity: string) => ({
    input: await canvas(32, 16, colour).png().toBuffer(),
    gravity,
  });
  const patches = [
    await patch("lime", "northeast"),
    await patch("blue", "southwest"),
    await patch("white", "southeast"),
  ];
  for (let orientation = 1; orientation <= 8; orientation++) {
    const photo = await canvas(64, 32).composite(patches).withMetadata({ orientation }).jpeg().toBuffer();
    const upright = await sharp(photo).autoOrient().png().toBuffer();
    assert.deepEqual(await likeness(await served(photo)), await likeness(upright), `orientation ${orientation}`);
  }
});

test("metadata, and whatever follows the image, is left behind", async () => {
  const secret = "a-private-place";
  for (const format of ["jpeg", "png", "webp"] as const) {
    const image = await canvas(16, 16)
      .withExif({ IFD0: { Artist: secret }, IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 3230/100" } })
      .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${secret}</x:xmpmeta>`)
      .toFormat(format)
      .toBuffer();
    assert.ok(image.includes(secret));
    const stored = await served(Buffer.concat([image, Buffer.from(secret)]));
    const { exif, xmp } = await sharp(stored).metadata();
    assert.deepEqual([exif, xmp, stored.includes(secret)], [undefined, undefined, false], format);
  }
});

test("the avatar routes delete the previous upload, if it is the user's own and not the new avatar too", async () => {
  const [owner, borrower] = [await lintel.user(), await lintel.user()];
  const [first, second, viaProfile, own] = await times(4, (index) => uploadImage(index < 3 ? owner : borrower));
  assert.ok(first && second && viaProfile && own);
  expectOk(await owner.api.patch("users/profile", { avatarUrl: viaProfile }));
  expectOk(await owner.api.patch("users/profile", { avatarUrl: first }));
  for (const avatarUrl of [second, second]) expectOk(await owner.api.patch("users/avatar", { avatarUrl }));
  for (const avatarUrl of [second, own]) expectOk(await borrower.api.patch("users/avatar", { avatarUrl }));
  expectOk(await borrower.api.post("users/avatar/remove"));

  await waitFor("the clean-up", async () => (await lintel.sql("SELECT 1 FROM jobs")).length === 0);
  assert.deepEqual(await Promise.all([first, own, second, viaProfile].map(statusOf)), [404, 404, 200, 200]);
  const keys = (await lintel.sql("SELECT key FROM files")).map(({ key }) => key);
  assert.deepEqual(storedFiles(lintel), keys.sort());
});

test("an upload repeated with its Idempotency-Key is stored once", async () => {
  const { id, api } = await lintel.user();
  const keyed = { api: api.with({ headers: { "idempotency-key": "k" } }) };
  assert.equal(await uploadImage(keyed), await uploadImage(keyed));
  assert.equal(await rowCount(lintel, "files", id), 1);
});

test("another form under the same Idempotency-Key is a conflict, even behind a blank first line", async () => {
  const headers = { "idempotency-key": "k", "content-type": "multipart/form-data; boundary=b" };
  const { api } = await lintel.user();
  const form = (text: string) => `\r\n--b\r\nContent-Disposition: form-data; name="file"\r\n\r\n${text}\r\n--b--\r\n`;
  expectError(await api.post("uploads/image", form("one"), { headers }), 400, "upload.not_an_image");
  expectError(await api.post("uploads/image", form("two"), { headers }), 409, "IDEMPOTENCY_KEY_REUSED");
});

test("a user keeps no more images than the operator allows, even by racing", async (t) => {
  t.after(() => lintel.resetSetting("uploads.max_per_user"));
  await lintel.setSetting("uploads.max_per_user", 2);
  const [{ api }, png] = [await lintel.user(), await canvas(8, 8).png().toBuffer()];
  const replies = await times(8, () => api.post("uploads/image", imageForm(png)));
  assert.deepEqual(tally(replies), { 201: 2, "upload.quota": 6 });
});
