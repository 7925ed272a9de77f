import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { startBucket } from "../peers/s3.ts";
import { finishedExport, unzip } from "../privacy/exports.ts";
import { canvas, storedFiles } from "../support/images.ts";
import { expectError, expectInvalid, expectOk, startLintel, waitFor } from "../support/index.ts";
import { HOUR } from "../support/values.ts";
import { askToUpload, confirm, pdf, put, statusOf, submit, upload, view, viewLink } from "./members.ts";

const LIMIT = 10 * 1024 * 1024;

const bucket = await startBucket("documents");
const lintel = await startLintel({ settings: { ...bucket.settings, "gdpr.delete_grace_days": 0 } });
const reviewer = await lintel.admin();

const useProvider = (name: string) => lintel.setSetting("external.storage.active_provider", name);
const stored = async () => [...storedFiles(lintel), ...(await bucket.keys())];
const pdfOf = (size: number) => Buffer.concat([pdf(), Buffer.alloc(size)], size);
const png = await canvas(8, 8).png().toBuffer();

for (const provider of ["local", "s3"]) {
  test(`on ${provider} storage`, async (t) => {
    await useProvider(provider);
    const [ana, ben] = [await lintel.user(), await lintel.user()];

    await t.test("a PDF, a PNG and a JPEG reach the reviewer as they were sent", async () => {
      const jpeg = await canvas(8, 8).jpeg().toBuffer();
      for (const [bytes, type] of [
        [pdf(), undefined],
        [png, "image/png"],
        [jpeg, "image/jpeg"],
      ] as const) {
        const user = await lintel.user();
        const { uploadUrl, documentKey, expiresIn } = await upload(user, bytes, type);
        assert.deepEqual([expiresIn, uploadUrl.startsWith(lintel.url)], [900, provider === "local"]);
        const { verificationId } = expectOk(await confirm(user, documentKey), 201);
        const { viewUrl, ...rest } = expectOk(await reviewer.api.get(`admin/verification/${verificationId}/document`));
        assert.deepEqual(rest, { expiresIn: 1800, documentType: "id_card" });
        const shown = await view(viewUrl);
        assert.deepEqual([shown.bytes, shown.headers.get("content-type")], [bytes, type ?? "application/pdf"]);
      }
    });

    await t.test("a key that is someone else's, made up, or has no file behind it is not found", async () => {
      const [theirs, unused] = [(await upload(ben)).documentKey, (await askToUpload(ana)).documentKey];
      const climbing = `verifications/${ana.id}/../../${theirs}`;
      for (const key of [theirs, unused, climbing, `verifications/${ana.id}/${randomUUID()}.pdf`]) {
        expectError(await confirm(ana, key), 400, "verification.document_not_found");
      }
      assert.deepEqual([await statusOf(ana), await statusOf(ben)], ["unverified", "unverified"]);
    });

    await t.test("a file that is not of the type it claims is refused", async () => {
      const page = Buffer.from("<!doctype html><h1>A licence</h1>");
      for (const [bytes, type] of [
        [page, "application/pdf"],
        [png, "application/pdf"],
        [pdf(), "image/jpeg"],
      ] as const) {
        expectError(await confirm(ana, (await upload(ana, bytes, type)).documentKey), 400, "verification.wrong_type");
      }
      expectError(await confirm(ana, (await upload(ana)).documentKey, "degree"), 400, "verification.wrong_type");
      assert.equal(await statusOf(ana), "unverified");
    });

    await t.test("one byte over 10 MB is refused, and 10 MB is taken", async () => {
      const { uploadUrl, documentKey } = await askToUpload(ben);
      const sent = await put(uploadUrl, pdfOf(LIMIT + 1));
      // A bucket takes any size, so there the refusal comes at confirmation.
      expectError(provider === "local" ? sent : await confirm(ben, documentKey), 413);
      assert.equal(await statusOf(ben), "unverified");
      const id = await submit(ben, pdfOf(LIMIT));
      assert.equal((await view(await viewLink(reviewer, id))).bytes.length, LIMIT);
    });

    await t.test("the reviewer sees what was confirmed, not what is sent to the same link later", async () => {
      const user = await lintel.user();
      const { uploadUrl, documentKey } = await upload(user, pdf("First"));
      const { verificationId } = expectOk(await confirm(user, documentKey), 201);
      await put(uploadUrl, pdf("Swapped"));
      assert.deepEqual((await view(await viewLink(reviewer, verificationId))).bytes, pdf("First"));
    });

    await t.test("no stored document is served as public media", async () => {
      for (const key of await stored()) {
        for (const name of [key, key.split("/").pop(), encodeURIComponent(key)]) {
          assert.equal((await lintel.api.get(`/media/${name}`)).status, 404, name);
        }
      }
    });

    await t.test("the export holds the document, and the purge takes every copy, confirmed or not", async () => {
      const [user, before] = [await lintel.user(), await stored()];
      await upload(user, pdf("Abandoned"));
      const link = await viewLink(reviewer, await submit(user, pdf("Mine")));
      const files = await unzip(lintel, (await finishedExport(user)).downloadUrl);
      assert.ok([...files.values()].some((bytes) => bytes.equals(pdf("Mine"))));
      expectOk(await user.api.post("gdpr/delete"));
      await waitFor(
        "the purge",
        async () => !(await lintel.sql("SELECT 1 FROM users WHERE id = $1", [user.id])).length,
      );
      assert.deepEqual(
        (await stored()).filter((key) => !before.includes(key)),
        [],
      );
      assert.notEqual((await view(link)).status, 200);
    });
  });
}

test("the kind of document is one of the operator's, and its type one of three", async () => {
  const user = await lintel.user();
  const ask = (body: object) => user.api.post("users/me/verify/upload", body);
  expectInvalid(await ask({ documentType: "id_card", contentType: "image/svg+xml" }), "contentType");
  for (const body of [{}, { documentType: "press_card" }]) expectInvalid(await ask(body), "documentType");
  for (const documentType of ["medical_license", "degree"]) expectOk(await ask({ documentType }));
  expectInvalid(await confirm(user, (await upload(user)).documentKey, "press_card"), "documentType");
  await lintel.setSetting("verification.document_types", ["id_card", "press_card"]);
  expectOk(await ask({ documentType: "press_card" }));
  expectInvalid(await ask({ documentType: "degree" }), "documentType");
});

test("a link to the bucket is signed for 15 minutes, the app may use it, and none is given while storage is not set up", async (t) => {
  const user = await lintel.user();
  const signed = new URL((await askToUpload(user)).uploadUrl).searchParams;
  assert.equal(signed.get("X-Amz-Expires"), "900");
  const policy = (await lintel.api.get("/app/")).headers.get("content-security-policy") ?? "";
  assert.match(policy, new RegExp(`connect-src [^;]*${bucket.settings["external.storage.s3.endpoint"]}`));
  assert.match(signed.get("X-Amz-Signature") ?? "", /^[0-9a-f]{64}$/);

  const key = "external.storage.s3.endpoint";
  t.after(() => lintel.setSetting(key, bucket.settings[key]));
  await lintel.resetSetting(key);
  expectError(
    await user.api.post("users/me/verify/upload", { documentType: "id_card" }),
    502,
    "verification.storage_failed",
  );
});

test("a local link works only as it was signed, and only for its time", async () => {
  await useProvider("local");
  const [ana, ben] = [await lintel.user(), await lintel.user()];
  const viewUrl = await viewLink(reviewer, await submit(ana));
  const { uploadUrl } = await askToUpload(ben);
  const altered = (link: string) => [
    link.slice(0, -1),
    link.replace(/\?.*/, ""),
    link.replace(/expires=(\d+)/, (_, time) => `expires=${Number(time) + 1}`),
    link.replace(/[0-9a-f-]{36}/, randomUUID()),
  ];
  for (const link of altered(uploadUrl)) expectError(await put(link, pdf()), 403, "verification.link_invalid");
  for (const link of altered(viewUrl)) assert.equal((await view(link)).status, 403, link);
  assert.notEqual((await view(uploadUrl)).status, 200);
  assert.notEqual((await put(viewUrl, pdf("Swapped"))).status, 200);
  assert.match((await view(viewUrl)).headers.get("cache-control") ?? "", /no-store/);

  await lintel.advanceClock(14 * 60);
  assert.equal((await put(uploadUrl, pdf())).status, 200);
  await lintel.advanceClock(61);
  expectError(await put(uploadUrl, pdf()), 403, "verification.link_invalid");
  assert.deepEqual((await view(viewUrl)).bytes, pdf());
  await lintel.advanceClock(15 * 60);
  assert.equal((await view(viewUrl)).status, 403);
});

test("an upload that is never confirmed is deleted, and a confirmed one stays", async () => {
  const [user, before] = [await lintel.user(), await stored()];
  await upload(user, pdf("Abandoned"));
  const abandoned = (await stored()).filter((key) => !before.includes(key));
  assert.equal(abandoned.length, 1);
  const id = await submit(user, pdf("Kept"));
  await lintel.advanceClock(HOUR + 60);
  await waitFor("the upload to go", async () => !(await stored()).some((key) => abandoned.includes(key)));
  assert.deepEqual((await view(await viewLink(await lintel.login(reviewer), id))).bytes, pdf("Kept"));
});

test("a reviewer's link stops when they lose the role or are suspended", async () => {
  const [admin, id] = [await lintel.admin(), await submit(await lintel.user())];
  const ways = [
    (path: string) => admin.api.put(`${path}/roles`, { roleNames: ["user"] }),
    (path: string) => admin.api.post(`${path}/suspend`, {}),
  ];
  for (const dismiss of ways) {
    const moderator = await lintel.moderator(admin);
    const viewUrl = await viewLink(moderator, id);
    assert.equal((await view(viewUrl)).status, 200);
    expectOk(await dismiss(`admin/users/${moderator.id}`));
    assert.equal((await view(viewUrl)).status, 403);
    assert.equal((await view(viewUrl.replace(moderator.id, admin.id))).status, 403);
  }
});
