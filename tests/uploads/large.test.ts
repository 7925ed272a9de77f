// Large pictures are shrunk while they are decoded, by other code than small ones.
import assert from "node:assert/strict";
import { connect } from "node:net";
import { test } from "node:test";
import sharp, { type Sharp } from "sharp";
import { canvas, download, imageForm, uploadImage } from "../support/images.ts";
import { expectError, expectOk, startLintel } from "../support/index.ts";

const lintel = await startLintel();
const user = await lintel.user();
const [WIDTH, HEIGHT] = [3601, 2401];

/** Its quarters differ, and with `isClear` the last is transparent. */
function quarters(isClear = false): Sharp {
  const pixels = [200, 30, 30, 255, 30, 160, 30, 255, 40, 40, 220, 255, 240, 240, 240, isClear ? 0 : 255];
  const small = sharp(Buffer.from(pixels), { raw: { width: 2, height: 2, channels: 4 } });
  const large = small.resize(WIDTH, HEIGHT, { kernel: "nearest", fit: "fill" });
  return isClear ? large : large.removeAlpha();
}

async function centres(bytes: Buffer, isUpright = true): Promise<number[]> {
  const image = isUpright ? sharp(bytes).autoOrient() : sharp(bytes);
  const small = await image
    .flatten({ background: "black" })
    .toColourspace("srgb")
    .resize(6, 6, { fit: "fill", kernel: "nearest" })
    .raw()
    .toBuffer();
  return [7, 10, 25, 28].flatMap((pixel) => [...small.subarray(3 * pixel, 3 * pixel + 3)]);
}

const KINDS: [string, () => Sharp, number[]][] = [
  ["a JPEG", () => quarters().jpeg(), [1024, 683]],
  ["a progressive JPEG", () => quarters().jpeg({ progressive: true }), [1024, 683]],
  ["a grey JPEG", () => quarters().toColourspace("b-w").jpeg(), [1024, 683]],
  ["a JPEG on its side", () => quarters().withMetadata({ orientation: 6 }).jpeg(), [683, 1024]],
  ["a PNG with transparency", () => quarters(true).png(), [1024, 683]],
  ["an interlaced PNG", () => quarters().png({ progressive: true }), [1024, 683]],
  ["a PNG with a palette", () => quarters().png({ palette: true, effort: 1 }), [1024, 683]],
  ["a grey PNG of 16 bits", () => quarters().toColourspace("grey16").png(), [1024, 683]],
];

for (const [name, make, size] of KINDS) {
  test(`${name} keeps its shape and its colours`, async () => {
    const sent = await make().toBuffer();
    const { url } = expectOk(await user.api.post("uploads/image", imageForm(sent)), 201);
    const { bytes } = await download(lintel, url);
    const { width, height, hasAlpha } = await sharp(bytes).metadata();
    assert.deepEqual([width, height, hasAlpha], [...size, name.includes("transparency")]);
    const [expected, got] = [await centres(sent), await centres(bytes, false)];
    assert.ok(
      expected.every((value, index) => Math.abs(value - (got[index] ?? -99)) <= 6),
      `${got}, not ${expected}`,
    );
  });
}

test("a large CMYK JPEG has the colours of a small one", async () => {
  const colours = [];
  for (const image of [quarters(), quarters().resize(300, 200, { kernel: "nearest" })]) {
    const sent = await image.toColourspace("cmyk").jpeg().toBuffer();
    const { url } = expectOk(await user.api.post("uploads/image", imageForm(sent)), 201);
    colours.push(await centres((await download(lintel, url)).bytes));
  }
  const [large = [], small = []] = colours;
  assert.ok(
    small.every((value, index) => Math.abs(value - (large[index] ?? -99)) <= 6),
    `${large}, not ${small}`,
  );
});

test("a large picture that is cut short is refused", async () => {
  for (const whole of [await quarters().png().toBuffer(), await quarters().jpeg().toBuffer()]) {
    const cut = imageForm(whole.subarray(0, whole.length >> 1));
    expectError(await user.api.post("uploads/image", cut), 400, "upload.not_an_image");
  }
});

test("a format that would need too much memory is refused by its header, with its own limit", async () => {
  const jpeg = await canvas(8, 8).jpeg({ progressive: true, chromaSubsampling: "4:4:4" }).toBuffer();
  for (const place of [5, 7]) jpeg.writeUInt16BE(7000, jpeg.indexOf("ffc2", 0, "hex") + place);
  assert.equal(expectError(await user.api.post("uploads/image", imageForm(jpeg)), 400).details.maxPixels, 29_000_000);

  const gif = await canvas(8, 8).gif().toBuffer();
  gif.writeUInt16LE(7000, 6);
  gif.writeUInt16LE(7000, 8);
  const refusal = expectError(await user.api.post("uploads/image", imageForm(gif)), 400, "upload.too_many_pixels");
  assert.deepEqual(refusal.details, { maxPixels: 19_000_000 });
  assert.match(refusal.message, /19 megapixels in this format/);
});

test("beyond a hundred large uploads the next is refused at once, and a small one never waits", async (t) => {
  const head = `POST /api/v1/uploads/image HTTP/1.1\r\nhost: localhost\r\nauthorization: Bearer ${user.token}\r\n`;
  const stalled = Array.from({ length: 100 }, () => connect(lintel.stack.port, "127.0.0.1").on("error", () => {}));
  t.after(() => stalled.map((socket) => socket.destroy()));
  for (const socket of stalled) socket.write(`${head}content-length: 5000000\r\n\r\n`);
  await uploadImage(user);

  const large = imageForm(Buffer.alloc(1_000_000));
  const refused = await user.api.post("uploads/image", large, { timeoutMs: 9_000 });
  assert.deepEqual(expectError(refused, 503, "SERVICE_UNAVAILABLE").details, { retryAfter: 5 });
  await uploadImage(user);
});
