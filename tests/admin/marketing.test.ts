import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import {
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  type Json,
  startLintel,
  type User,
} from "../support/index.ts";
import { expectFields, HOUR, inSeconds, tally } from "../support/values.ts";

const lintel = await startLintel();
const [admin, shopper] = [await lintel.admin(), await lintel.user()];
const { api } = admin;

const shown = async () => expectOk(await lintel.api.get("public/announcements")).map(({ title }: Json) => title);
const apply = (code: string) =>
  shopper.api.post("referral/coupon/apply", { code, transactionAmount: 40, appliesTo: "message" });
const convert = (userId: string, triggerType: string, amount: unknown) =>
  api.post("admin/referrals/conversions", { userId, triggerType, amount });

async function referral(referrer: User) {
  const { code } = expectOk(await referrer.api.get("referral/link"));
  const dashboard = async () => expectOk(await referrer.api.get("referral/dashboard"));
  return { payer: await lintel.user({ referralCode: code }), dashboard };
}

test("an announcement is public while it is active and due, and staff see it always", async () => {
  const fields = { title: "Upkeep", content: "<b>Tonight</b><script>alert(1)</script>", type: "warning" };
  const made = expectOk(await api.post("admin/announcements", fields), 201);
  expectFields(made, { title: "Upkeep", type: "warning", active: true, startsAt: null, endsAt: null });
  assert.equal(expectOk(await lintel.api.get("public/announcements"))[0].content, "<b>Tonight</b>");
  const path = `admin/announcements/${made.id}`;
  for (const [change, titles] of [
    [{ active: false }, []],
    [{ active: true, title: "Later" }, ["Later"]],
    [{ startsAt: inSeconds(HOUR) }, []],
    [{ startsAt: null }, ["Later"]],
    [{ endsAt: inSeconds(-HOUR) }, []],
  ] as const) {
    const edited = expectOk(await api.patch(path, change));
    assert.equal(edited.type, "warning");
    assert.deepEqual(await shown(), titles);
    assert.deepEqual(expectOk(await api.get("admin/announcements")).items, [edited]);
  }
  expectInvalid(await api.patch(path, { startsAt: inSeconds(HOUR) }), "endsAt");
  expectInvalid(await api.post("admin/announcements", { title: "", type: "shout" }), "title", "content", "type");
  expectNoContent(await api.delete(path));
  assert.deepEqual(tally([await api.delete(path), await api.patch(path, {})]), { NOT_FOUND: 2 });
});

test("a coupon works as staff set it, counts its uses, and once used can only be switched off", async () => {
  const fields = { code: "SPRING", type: "PERCENTAGE", value: 12.5, perUserLimit: 5 };
  const made = expectOk(await api.post("admin/coupons", fields), 201);
  expectFields(made, { ...fields, appliesTo: "BOTH", minPurchase: null, maxUses: null, active: true, uses: 0 });
  const path = `admin/coupons/${made.id}`;
  assert.equal(expectOk(await apply("SPRING")).discount, 5);
  expectFields(expectOk(await api.patch(path, { minPurchase: 49.99 })), { minPurchase: 49.99, value: 12.5, uses: 1 });
  expectError(await apply("SPRING"), 400, "referral.coupon.min_purchase");
  expectOk(await api.patch(path, { minPurchase: null, type: "FIXED", value: 1.1 }));
  assert.equal(expectOk(await apply("SPRING")).discount, 1.1);

  expectError(await api.delete(path), 409, "admin.coupons.used");
  const off = expectOk(await api.patch(path, { active: false }));
  expectError(await apply("SPRING"), 400, "referral.coupon.invalid");
  expectFields(expectOk(await api.get("admin/coupons?search=pri")), { items: [off], total: 1 });
});

test("a coupon has a code of its own and a value that makes sense, and can be deleted while unused", async () => {
  const make = (fields: object) => api.post("admin/coupons", { code: "FALL", type: "FIXED", value: 150, ...fields });
  expectInvalid(await make({ code: "", type: "FREE", value: -1, maxUses: 0 }), "code", "type", "value", "maxUses");
  for (const fields of [{ type: "PERCENTAGE" }, { value: 1e12 }]) expectInvalid(await make(fields), "value");
  expectInvalid(await make({ startsAt: inSeconds(HOUR), endsAt: inSeconds(0) }), "endsAt");
  const path = `admin/coupons/${expectOk(await make({}), 201).id}`;
  expectError(await make({}), 409, "admin.coupons.exists");
  expectOk(await make({ code: "WINTER" }), 201);
  expectError(await api.patch(path, { code: "WINTER" }), 409, "admin.coupons.exists");
  expectInvalid(await api.patch(path, { type: "PERCENTAGE" }), "value");
  expectNoContent(await api.delete(path));
  assert.deepEqual(tally([await api.delete(path), await api.patch(path, {})]), { NOT_FOUND: 2 });
});

test("a conversion rewards the referrer, a first payment counts once, and a clawback takes it back once", async () => {
  const referrer = await lintel.user();
  const { payer, dashboard } = await referral(referrer);
  const racing = await times(3, () => convert(payer.id, "FIRST_PAYMENT", 10.1));
  assert.deepEqual(tally(racing), { 201: 1, "admin.referrals.already_converted": 2 });
  const first = racing.find(({ status }) => status === 201)?.data;
  assert.deepEqual([first.referrer.id, first.referred.id, Number(first.amount)], [referrer.id, payer.id, 10.1]);
  expectOk(await convert(payer.id, "RECURRING_PAYMENT", 0.2), 201);
  const earned = await dashboard();
  assert.deepEqual([Number(earned.totalEarnings), earned.link.conversions], [10.3, 2]);

  const clawbacks = await times(3, () => api.post(`admin/referrals/rewards/${first.id}/clawback`));
  assert.deepEqual(tally(clawbacks), { 200: 1, "admin.referrals.already_clawed_back": 2 });
  const left = await dashboard();
  assert.deepEqual([Number(left.totalEarnings), left.link.conversions], [0.2, 1]);
  assert.deepEqual(
    left.rewards.map(({ triggerType }: Json) => triggerType),
    ["RECURRING_PAYMENT", "REGISTRATION"],
  );
  const { items } = expectOk(await api.get(`admin/referrals/rewards?userId=${referrer.id}`));
  assert.deepEqual([items.length, items[1]], [3, { ...first, clawedBack: true }]);
  assert.equal(expectOk(await api.get(`admin/referrals/rewards?userId=${shopper.id}`)).total, 0);
});

test("a conversion needs an amount, and a user whom someone else referred", async () => {
  expectError(await convert((await referral(admin)).payer.id, "FIRST_PAYMENT", 5), 400, "admin.self");
  expectError(await convert(shopper.id, "FIRST_PAYMENT", 5), 400, "admin.referrals.not_referred");
  expectError(await convert(randomUUID(), "FIRST_PAYMENT", 5), 404, "error.user.not_found");
  expectInvalid(await convert(shopper.id, "GIFT", -5), "triggerType", "amount");
  expectError(await api.post(`admin/referrals/rewards/${randomUUID()}/clawback`), 404);
});
