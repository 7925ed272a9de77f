import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import {
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  type Json,
  startLintel,
  type User,
} from "../support/index.ts";
import { expectFields, ISO_TIME } from "../support/values.ts";
import { me, review, submit, verify } from "./members.ts";

const lintel = await startLintel();
const [admin, viewer] = [await lintel.admin(), await lintel.user()];

const POTTER = {
  label: "Potter",
  reviewPriority: 5,
  fields: [
    { name: "studio", label: "Studio", type: "text", required: true, public: true, min: 2, max: 10 },
    { name: "guildCard", label: "Guild card", type: "text", required: true, public: false },
    { name: "years", label: "Years", type: "integer", required: false, public: true, min: 0, max: 80 },
    { name: "teaches", label: "Teaches", type: "boolean", required: false, public: true },
    { name: "clay", label: "Clay", type: "choice", required: false, public: true, options: ["stoneware", "porcelain"] },
  ],
  capabilities: ["canPost"],
  verifiedCapabilities: ["canSell"],
};
const putType = (name: string, type: object) => admin.api.put(`admin/profile-types/${name}`, type);
const types = async (): Promise<Json[]> => expectOk(await lintel.api.get("public/profile-types"));
const edit = (user: User, changes: object) => user.api.patch("users/me", changes);
const seen = async ({ id }: User) => expectOk(await viewer.api.get(`users/${id}`));
const beforeAnyType = await me(viewer);
expectOk(await putType("potter", POTTER));

test("a profile starts empty, and an edit writes only what it names", async () => {
  const user = await lintel.user();
  const { id, email, username } = user;
  const fresh = await me(user);
  expectFields(fresh, { id, email, username, emailVerified: true, profileType: null, fields: {}, interests: [] });
  expectFields(fresh, { verificationStatus: "unverified", contentCreationMode: false, followers: 0 });
  assert.deepEqual(fresh.capabilities, { canPost: false, canSell: false });
  assert.match(fresh.createdAt, ISO_TIME);

  const place = { locationCity: "Porto", locationState: "Norte", locationCountry: "Portugal" };
  const written = { fullName: "Ana Ribeiro", bio: "Ceramics", interests: ["glaze", "wood firing"], ...place };
  assert.deepEqual(expectOk(await edit(user, written)), { ...fresh, ...written });
  expectOk(await edit(user, { locationState: null, verificationStatus: "verified", contentCreationMode: true }));
  assert.deepEqual(await me(user), { ...fresh, ...written, locationState: null });
  assert.equal(expectOk(await user.api.get("users/profile")).displayName, "Ana Ribeiro");
});

test("an edit names every field that is too long or of the wrong kind, and stores nothing", async () => {
  const long = (length: number) => "x".repeat(length);
  const tooLong = { fullName: long(151), locationCity: long(101), locationState: long(101), locationCountry: long(51) };
  expectInvalid(
    await edit(viewer, { ...tooLong, interests: "glaze", bio: "Kept?" }),
    ...Object.keys(tooLong),
    "interests",
  );
  expectInvalid(await edit(viewer, { profileType: "astronaut" }), "profileType");
  assert.equal((await me(viewer)).bio, null);
});

test("a name takes 150 characters", async () => {
  const fullName = "é".repeat(150);
  assert.equal(expectOk(await edit(await lintel.user(), { fullName })).fullName, fullName);
});

test("a profile with no type is complete only while the site has none", async () => {
  assert.equal(beforeAnyType.profileComplete, true);
  expectFields(await me(viewer), { profileType: null, profileComplete: false, missingRequiredFields: [] });
});

test("a type's fields are checked by their kind and bounds, merged, and removed by null", async () => {
  const user = await lintel.user();
  const chosen = expectOk(await edit(user, { profileType: "potter" }));
  expectFields(chosen, { profileComplete: false, missingRequiredFields: ["studio", "guildCard"] });
  for (const fields of [
    { studio: "x", years: -1, teaches: "yes", clay: "mud" },
    { studio: "x".repeat(11), years: 81, clay: 1 },
    { studio: 5, years: 1.5, kiln: "Not one of its fields" },
  ]) {
    expectInvalid(await edit(user, { fields }), ...Object.keys(fields).map((name) => `fields.${name}`));
  }
  const some = { studio: "陶".repeat(10), years: 0, teaches: false, clay: "porcelain" };
  expectFields(expectOk(await edit(user, { fields: some })), { fields: some, missingRequiredFields: ["guildCard"] });
  const whole = expectOk(await edit(user, { fields: { guildCard: "G-1" } }));
  expectFields(whole, { fields: { ...some, guildCard: "G-1" }, profileComplete: true, missingRequiredFields: [] });
  const less = expectOk(await edit(user, { fields: { studio: null } }));
  expectFields(less, { profileComplete: false, missingRequiredFields: ["studio"] });
  assert.ok(!("studio" in less.fields));
});

test("others see the public fields alone, and nothing of a review in progress", async () => {
  const user = await lintel.user();
  expectOk(await edit(user, { profileType: "potter", fields: { studio: "Barro", guildCard: "G-SECRET" } }));
  const id = await submit(user);
  expectFields(await seen(user), {
    fields: { studio: "Barro" },
    profileType: "potter",
    verificationStatus: "unverified",
  });
  expectOk(await review(admin, id, "REJECT", "Blurred"));
  expectOk(await edit(user, { fields: { studio: null } }));
  expectFields(await seen(user), { fields: {}, verificationStatus: "unverified", missingRequiredFields: [] });
  assert.doesNotMatch(JSON.stringify(await seen(user)), /G-SECRET|Blurred|@example/);
  assert.deepEqual(expectOk(await user.api.get(`users/${user.id}`)), await me(user));
});

test("a field that the operator makes private, or drops, is hidden at once", async () => {
  const user = await lintel.user();
  const field = (name: string, isPublic: boolean) => ({
    name,
    label: name,
    type: "text",
    required: false,
    public: isPublic,
  });
  expectOk(await putType("weaver", { ...POTTER, fields: [field("loom", true), field("street", true)] }));
  expectOk(await edit(user, { profileType: "weaver", fields: { loom: "Jack", street: "Rua Nova" } }));
  assert.deepEqual((await seen(user)).fields, { loom: "Jack", street: "Rua Nova" });
  expectOk(await putType("weaver", { ...POTTER, fields: [field("street", false)] }));
  assert.deepEqual((await seen(user)).fields, {});

  expectError(await admin.api.delete("admin/profile-types/weaver"), 409, "admin.profile_types.in_use");
  expectOk(await edit(user, { profileType: null }));
  expectNoContent(await admin.api.delete("admin/profile-types/weaver"));
  expectError(await admin.api.delete("admin/profile-types/weaver"), 404);
  assert.ok(!(await types()).some(({ name }) => name === "weaver"));
});

test("reviewers no longer see the answer to a dropped field, and null removes it for good", async () => {
  const user = await lintel.user();
  expectOk(await putType("glazer", POTTER));
  const kept = { studio: "Barro", guildCard: "G-1" };
  expectOk(await edit(user, { profileType: "glazer", fields: { ...kept, years: 7 } }));
  const id = await submit(user);
  expectOk(await putType("glazer", { ...POTTER, fields: POTTER.fields.slice(0, 2) }));
  const { items } = expectOk(await admin.api.get("admin/verification/queue"));
  assert.deepEqual(items.find((item: Json) => item.id === id).fields, kept);

  expectInvalid(await edit(user, { fields: { years: 8 } }), "fields.years");
  expectOk(await edit(user, { fields: { years: null } }));
  expectOk(await putType("glazer", POTTER));
  assert.deepEqual((await me(user)).fields, kept);
});

test("a private answer does not become public by a change of type", async () => {
  const user = await lintel.user();
  expectOk(await putType("guest", { ...POTTER, fields: [{ ...POTTER.fields[1], public: true }] }));
  expectOk(await edit(user, { profileType: "potter", fields: { guildCard: "G-SECRET" } }));
  expectOk(await edit(user, { profileType: "guest" }));
  assert.deepEqual((await seen(user)).fields, {});
});

test("capabilities follow the type and the verification, which locks the type", async () => {
  let user = await lintel.user();
  const expectLocked = async () => expectError(await edit(user, { profileType: null }), 409, "profile.type_locked");
  const complete = { profileType: "potter", fields: { studio: "Barro", guildCard: "G-1" } };
  assert.deepEqual(expectOk(await edit(user, complete)).capabilities, { canPost: true, canSell: false });
  const id = await submit(user);
  await expectLocked();
  expectOk(await review(admin, id, "APPROVE"));
  await expectLocked();
  const same = expectOk(await edit(user, { profileType: "potter", bio: "Still me" }));
  expectFields(same, { capabilities: { canPost: true, canSell: true }, contentCreationMode: true });

  expectOk(await admin.api.patch(`admin/verification/users/${user.id}/suspend`, { reason: "Forged" }));
  user = await lintel.login(user);
  await expectLocked();
  expectFields(await me(user), { capabilities: { canPost: true, canSell: false }, contentCreationMode: false });
});

test("staff change a verified user's type, which keeps the badge and clears the answers, but not their own", async () => {
  const user = await lintel.moderator();
  expectOk(await putType("sculptor", POTTER));
  expectOk(await edit(user, { profileType: "potter", fields: { studio: "Barro", guildCard: "G-1" } }));
  await verify(user, admin);
  const retype = (by: User) =>
    by.api.patch(`admin/users/${user.id}`, { profileType: "sculptor", displayName: "Rodin" });
  expectError(await retype(user), 400, "admin.self");
  expectFields(await me(user), { profileType: "potter", fullName: null });
  expectOk(await retype(admin));
  expectFields(await me(user), { profileType: "sculptor", verificationStatus: "verified", fields: {} });
});

test("choosing a type grants no role, whatever the type is called", async () => {
  const user = await lintel.user();
  for (const name of ["admin", "moderator"]) {
    expectOk(await putType(name, { ...POTTER, fields: [], capabilities: ["admin"] }));
    expectOk(await edit(user, { profileType: name, role: name, roles: [name] }));
    const { roles, permissions } = expectOk(await user.api.get("auth/me"));
    assert.deepEqual([roles.map((role: Json) => role.name), permissions], [["user"], []]);
    expectError(await user.api.get("admin/verification/queue"), 403, "error.guard.forbidden");
  }
});

test("the medical examples ask for the details of each profession, and keep licence numbers private", async () => {
  const doctor = ["hospitalName", "medicalLicenseNumber", "specialty"];
  const required = {
    doctor_specialist: doctor,
    doctor_gp: doctor,
    nurse: ["certification", "hospitalName", "specialty"],
    student: ["graduationYear", "studentId", "university"],
    pharmacist: ["pharmacistLicenseNumber", "pharmacyName"],
  };
  const user = await lintel.user();
  for (const _twice of [1, 2]) expectOk(await admin.api.post("admin/profile-types/examples"));
  for (const [profileType, fields] of Object.entries(required)) {
    assert.deepEqual(expectOk(await edit(user, { profileType })).missingRequiredFields.sort(), fields);
  }
  const numbers = (await types()).flatMap(({ fields }) => fields).filter(({ name }) => /Number$|Id$/.test(name));
  assert.deepEqual(
    numbers.map((field) => field.public),
    [false, false, false, false],
  );

  for (const [profileType, name, least, most] of [
    ["student", "graduationYear", 1980, 2060],
    ["nurse", "yearsOfExperience", 0, 80],
  ] as const) {
    const answer = (value: number) => edit(user, { profileType, fields: { [name]: value } });
    for (const value of [least, most]) expectOk(await answer(value));
    for (const value of [least - 1, most + 1]) expectInvalid(await answer(value), `fields.${name}`);
  }
});

test("only someone who manages types writes them, and a type that makes no sense is refused", async () => {
  expectError(await viewer.api.put("admin/profile-types/mine", POTTER), 403, "error.guard.forbidden");
  expectError(await viewer.api.delete("admin/profile-types/potter"), 403, "error.guard.forbidden");
  expectError(await viewer.api.post("admin/profile-types/examples"), 403, "error.guard.forbidden");
  const [studio] = POTTER.fields;
  for (const fields of [
    [studio, studio],
    [{ ...studio, type: "date" }],
    [{ ...studio, type: "choice" }],
    [{ ...studio, name: "a b" }],
    [{ ...studio, min: 11 }],
  ]) {
    expectError(await putType("odd", { ...POTTER, fields }), 400, "VALIDATION_FAILED");
  }
  assert.ok(!(await types()).some(({ name }) => name === "odd" || name === "mine"));
});

test("a profile needs a login to be read, and an active owner", async () => {
  const user = await lintel.user();
  for (const [method, path] of [
    ["GET", "users/me"],
    ["PATCH", "users/me"],
    ["GET", `users/${user.id}`],
  ] as const) {
    expectError(await lintel.api.send(method, path), 401, "error.guard.missing_auth_header");
  }
  expectOk(await admin.api.post(`admin/users/${user.id}/suspend`, {}));
  for (const id of [user.id, randomUUID()])
    expectError(await viewer.api.get(`users/${id}`), 404, "error.user.not_found");
});
