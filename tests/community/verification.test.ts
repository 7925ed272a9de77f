import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { allDelivered, newPhone } from "../auth/checks.ts";
import { addPhone, texter } from "../auth/codes.ts";
import { setForTest } from "../auth/settings.ts";
import { expectError, expectInvalid, expectOk, type Json, startLintel, type User, waitFor } from "../support/index.ts";
import { expectFields, ISO_TIME, tally } from "../support/values.ts";
import { confirm, me, review, statusOf, submit, upload, verify } from "./members.ts";
import { overlap } from "./overlap.ts";

const lintel = await startLintel();
const [admin, moderator] = [await lintel.admin(), await lintel.moderator()];
expectOk(await admin.api.post("admin/profile-types/examples"));

const MAILS = {
  received: /received/i,
  approved: /are verified/i,
  rejected: /was rejected/i,
  suspended: /suspended/i,
  reinstated: /reinstated/i,
};

const suspend = ({ id }: { id: string }, reason = "Forged", by = moderator) =>
  by.api.patch(`admin/verification/users/${id}/suspend`, { reason });
const reinstate = ({ id }: { id: string }, by = moderator) => by.api.patch(`admin/verification/users/${id}/reinstate`);
const queue = async (query = ""): Promise<Json> =>
  expectOk(await moderator.api.get(`admin/verification/queue${query}`));
const mailed = async ({ email }: User, which: keyof typeof MAILS) =>
  (await lintel.outbox.nextMail(email, MAILS[which])).text;

/** The page, its JSON and the profile as others see it must agree. */
async function expectBadge({ id, username }: User, wanted: boolean): Promise<void> {
  const html = (await lintel.api.get(`/${username}`)).text;
  const { verified } = expectOk(await lintel.api.get(`bio/${username}`));
  const { verificationStatus } = expectOk(await moderator.api.get(`users/${id}`));
  assert.deepEqual(
    [html.includes('class="verified"'), verified, verificationStatus],
    [wanted, wanted, wanted ? "verified" : "unverified"],
  );
}

/** Confirms a document that was uploaded while that was still allowed. */
const expectNoSubmission = async (user: User, key: string, code: string) =>
  expectError(await confirm(user, key), 409, `verification.${code}`);

async function expectNoSuspension(user: User): Promise<void> {
  expectError(await suspend(user), 409, "verification.not_verified");
  expectError(await reinstate(user), 409, "verification.not_suspended");
}

test("each state allows its own moves and no other, and each move is mailed", async (t) => {
  let user: User = await lintel.creator({ displayName: "Ana Ribeiro" });
  let [id, spare] = ["", ""];

  await t.test("unverified becomes pending", async () => {
    await expectNoSuspension(user);
    const { documentKey } = await upload(user);
    spare = (await upload(user)).documentKey;
    assert.equal(await statusOf(user), "unverified");
    const { verificationId, status, message } = expectOk(await confirm(user, documentKey), 201);
    id = verificationId;
    assert.deepEqual([status, await statusOf(user), typeof message], ["pending", "pending", "string"]);
    await mailed(user, "received");
    const [waiting] = (await queue()).items;
    expectFields(waiting, {
      id,
      userId: user.id,
      userName: "Ana Ribeiro",
      userEmail: user.email,
      documentType: "id_card",
      status,
    });
    await expectNoSubmission(user, spare, "already_pending");
    await expectNoSuspension(user);
    await expectBadge(user, false);
  });

  await t.test("pending becomes rejected, which needs a reason", async () => {
    for (const notes of [undefined, " ", "x".repeat(1001)])
      expectInvalid(await review(moderator, id, "REJECT", notes), "notes");
    expectInvalid(await review(moderator, id, "MAYBE"), "action");
    expectFields(expectOk(await review(moderator, id, "REJECT", "The number is cut off")), { id, status: "rejected" });
    expectFields(await me(user), {
      verificationStatus: "rejected",
      verificationNote: "The number is cut off",
      contentCreationMode: false,
    });
    assert.match(await mailed(user, "rejected"), /The number is cut off/);
    assert.equal((await queue()).total, 0);
    for (const action of ["APPROVE", "REJECT"])
      expectError(await review(moderator, id, action, "Again"), 409, "verification.already_reviewed");
    await expectNoSuspension(user);
    await expectBadge(user, false);
  });

  await t.test("rejected becomes pending, and pending verified", async () => {
    const rejected = id;
    id = await submit(user);
    expectFields(await me(user), { verificationStatus: "pending", verificationNote: null });
    await mailed(user, "received");
    expectError(await review(moderator, rejected, "APPROVE"), 409, "verification.already_reviewed");
    const { status, reviewedAt } = expectOk(await review(moderator, id, "APPROVE", "For staff alone"));
    assert.equal(status, "approved");
    assert.match(reviewedAt, ISO_TIME);
    expectFields(await me(user), { verificationStatus: "verified", verificationNote: null, contentCreationMode: true });
    await mailed(user, "approved");
    await expectBadge(user, true);
    for (const action of ["APPROVE", "REJECT"])
      expectError(await review(moderator, id, action, "Again"), 409, "verification.already_reviewed");
    await expectNoSubmission(user, spare, "already_verified");
    expectError(await reinstate(user), 409, "verification.not_suspended");
  });

  await t.test("verified becomes suspended, which ends every login but not the account", async () => {
    for (const reason of ["", "x".repeat(501)]) expectInvalid(await suspend(user, reason), "reason");
    assert.deepEqual(expectOk(await suspend(user, "A forged card")), { id: user.id, verificationStatus: "suspended" });
    expectError(await user.api.get("users/me"), 401, "error.guard.invalid_token");
    expectError(await user.api.post("auth/refresh", {}), 401);
    assert.match(await mailed(user, "suspended"), /A forged card/);
    user = await lintel.login(user);
    expectFields(await me(user), { verificationStatus: "suspended", verificationNote: "A forged card" });
    await expectBadge(user, false);
    expectError(await suspend(user), 409, "verification.already_suspended");
    expectError(await review(moderator, id, "APPROVE"), 409, "verification.already_reviewed");
    await expectNoSubmission(user, spare, "suspended");
  });

  await t.test("suspended becomes verified", async () => {
    assert.deepEqual(expectOk(await reinstate(user)), { id: user.id, verificationStatus: "verified" });
    expectFields(await me(user), { verificationStatus: "verified", verificationNote: null, contentCreationMode: true });
    await mailed(user, "reinstated");
    await expectBadge(user, true);
  });
});

test("the queue is by priority and then by age, in pages, and takes only complete profiles", async () => {
  const student = { profileType: "student", fields: { university: "Porto", graduationYear: 2030, studentId: "S-1" } };
  const pharmacist = { profileType: "pharmacist", fields: { pharmacyName: "Sol", pharmacistLicenseNumber: "P-1" } };
  const doctor = {
    profileType: "doctor_gp",
    fields: { specialty: "GP", hospitalName: "Luz", medicalLicenseNumber: "M-1" },
  };
  const ids: string[] = [];
  for (const { profileType, fields } of [student, pharmacist, student, doctor]) {
    const user = await lintel.user();
    const { documentKey } = await upload(user);
    expectOk(await user.api.patch("users/me", { profileType }));
    expectError(await confirm(user, documentKey), 400, "verification.profile_incomplete");
    expectOk(await user.api.patch("users/me", { fields }));
    ids.push(expectOk(await confirm(user, documentKey), 201).verificationId);
  }
  const [first, second] = [await queue("?size=3"), await queue("?size=3&page=2")];
  assert.deepEqual(
    [...first.items, ...second.items].map(({ id }) => ids.indexOf(id)),
    [1, 3, 0, 2],
  );
  expectFields(second, { total: 4, page: 2, size: 3 });
  expectFields(first.items[0], pharmacist);
  expectFields(await queue(), { page: 1, size: 20 });
  expectInvalid(await moderator.api.get("admin/verification/queue?page=0&size=101"), "page", "size");
});

test("a document is out of the queue, and of its total, while its account is not active", async () => {
  const user = await lintel.user();
  const without = await queue();
  const id = await submit(user);
  const withIt = await queue();
  assert.deepEqual([withIt.total, withIt.items.some((item: Json) => item.id === id)], [without.total + 1, true]);
  expectOk(await user.api.post("users/deactivate"));
  assert.deepEqual(await queue(), without);
  expectOk(await user.api.post("users/reactivate", {}));
  expectOk(await moderator.api.post(`admin/users/${user.id}/ban`));
  assert.deepEqual(await queue(), without);
  expectOk(await moderator.api.post(`admin/users/${user.id}/reinstate`));
  assert.deepEqual(await queue(), withIt);
});

test("decided documents are listed by status and by user, with their notes", async () => {
  const user = await lintel.user();
  const rejected = await submit(user);
  expectOk(await review(moderator, rejected, "REJECT", "Blurred"));
  const approved = await submit(user);
  const own = (status: string) => queue(`?userId=${user.id}${status && `&status=${status}`}`);
  const ids = async (status: string) => (await own(status)).items.map(({ id }: Json) => id);
  assert.deepEqual([await ids(""), await ids("pending"), await ids("approved")], [[approved], [approved], []]);
  expectOk(await review(moderator, approved, "APPROVE", "Checked by phone"));
  expectOk(await suspend(user, "A forged card"));

  assert.deepEqual([await ids(""), await ids("approved"), await ids("rejected")], [[], [approved], [rejected]]);
  const { items, total } = await own("all");
  assert.equal(total, 2);
  expectFields(items[0], { id: rejected, status: "rejected", notes: "Blurred" });
  expectFields(items[1], { status: "approved", notes: "Checked by phone", verificationNote: "A forged card" });
  const everyones: Json[] = (await queue("?status=approved")).items;
  assert.deepEqual(new Set(everyones.map(({ status }) => status)), new Set(["approved"]));
  assert.ok(everyones.some(({ id }) => id === approved));
  expectFields(await queue(`?status=all&userId=${randomUUID()}`), { items: [], total: 0 });
  expectInvalid(await moderator.api.get("admin/verification/queue?status=lost&userId=7"), "status", "userId");
});

test("the documents of an account that is not active are listed only when it is named", async () => {
  const user = await lintel.user();
  const id = await submit(user);
  expectOk(await moderator.api.post(`admin/users/${user.id}/ban`));
  assert.ok((await queue("?status=all&size=100")).items.every((item: Json) => item.id !== id));
  expectFields((await queue(`?userId=${user.id}`)).items[0], { id, notes: null, verificationNote: null });
});

test("decisions are texted only to an account with no address, and only within the operator's countries", async (t) => {
  const [near, far] = [await texter(lintel, newPhone("+44770")), await texter(lintel)];
  const withAddress = await lintel.user();
  const phone = await addPhone(lintel, withAddress, newPhone("+44770"));
  await setForTest(t, lintel, "external.sms.allowed_countries", ["+44"]);
  const expectTexted = async (subject: string) =>
    assert.equal(
      (await lintel.outbox.nextSms(near.phone)).text,
      `Lintel: ${subject}. ${lintel.url}/app/account/verification`,
    );

  expectOk(await review(moderator, await submit(near), "REJECT", "Blurred"));
  await expectTexted("Your document was rejected");
  for (const user of [near, far, withAddress]) expectOk(await review(moderator, await submit(user), "APPROVE"));
  await expectTexted("You are verified");
  expectOk(await suspend(near));
  await expectTexted("Your verification is suspended");
  expectOk(await reinstate(near));
  await expectTexted("Your verification is reinstated");
  await allDelivered(lintel);
  for (const number of [far.phone, phone]) assert.equal(lintel.outbox.texts(number).length, 1, "its code alone");
});

test("two reviewers at once give one decision and one mail", async () => {
  const user = await lintel.user();
  const id = await submit(user);
  const replies = await overlap(lintel, "verifications", [
    () => review(moderator, id, "REJECT", "Blurred"),
    () => review(admin, id, "APPROVE"),
  ]);
  assert.deepEqual(tally(replies), { 200: 1, "verification.already_reviewed": 1 });
  const isRejected = replies[0]?.status === 200;
  assert.equal(await statusOf(user), isRejected ? "rejected" : "verified");
  await mailed(user, isRejected ? "rejected" : "approved");
  await waitFor(
    "all mail to be sent",
    async () => (await lintel.sql("SELECT 1 FROM jobs WHERE kind = 'mail'")).length === 0,
  );
  const decisions = (await lintel.outbox.mails(user.email)).filter(
    ({ subject }) => MAILS.rejected.test(subject) || MAILS.approved.test(subject),
  );
  assert.equal(decisions.length, 1);
});

test("two documents confirmed at once give one place in the queue", async () => {
  const user = await lintel.user();
  const slots = [await upload(user), await upload(user)];
  const replies = await overlap(
    lintel,
    "verifications",
    slots.map(
      ({ documentKey }) =>
        () =>
          confirm(user, documentKey),
    ),
  );
  assert.deepEqual(tally(replies), { 201: 1, "verification.already_pending": 1 });
  assert.equal((await queue()).items.filter(({ userId }: Json) => userId === user.id).length, 1);
});

test("only reviewers reach the queue, and what does not exist is not found", async () => {
  const user = await lintel.user();
  const id = await submit(user);
  const asks = (by: User, documentId: string, who: { id: string }) => [
    by.api.get(`admin/verification/${documentId}/document`),
    review(by, documentId, "APPROVE"),
    suspend(who, "Forged", by),
    reinstate(who, by),
  ];
  const refused = await Promise.all([user.api.get("admin/verification/queue"), ...asks(user, id, user)]);
  for (const reply of refused) expectError(reply, 403, "error.guard.forbidden");
  for (const reply of await Promise.all(asks(moderator, randomUUID(), { id: randomUUID() }))) expectError(reply, 404);
  for (const step of ["upload", "confirm"]) expectError(await lintel.api.post(`users/me/verify/${step}`, {}), 401);
  assert.equal(await statusOf(user), "pending");
});

test("nobody decides their own case, and a moderator cannot log an admin out", async () => {
  const id = await submit(moderator);
  expectError(await review(moderator, id, "APPROVE"), 400, "admin.self");
  expectOk(await review(admin, id, "APPROVE"));
  await verify(admin, moderator);
  expectError(await suspend(admin), 403, "access.outranked");
  expectOk(await suspend(moderator, "Forged", admin));
  expectError(await reinstate(moderator, await lintel.login(moderator)), 400, "admin.self");
});
