import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import { expectError, expectInvalid, expectOk, type Json, startLintel, type User } from "../support/index.ts";
import { expectAudited, insertRow, rowCount } from "../support/rows.ts";
import { expectFields, HOUR, inSeconds, tally } from "../support/values.ts";

const lintel = await startLintel({
  settings: { rate_limits: { "POST /api/v1/referral/coupon/apply": { limit: 1000, windowSeconds: 60 } } },
});
const shopper = await lintel.user();

const linkOf = async (user: User) => expectOk(await user.api.get("referral/link"));
const dashboardOf = async (user: User) => expectOk(await user.api.get("referral/dashboard"));
const apply = (user: User, code: string, transactionAmount = 20, appliesTo = "message") =>
  user.api.post("referral/coupon/apply", { code, transactionAmount, appliesTo });

async function coupon(fields: object = {}): Promise<string> {
  const code = `Save-${randomUUID()}`;
  await insertRow(lintel, "coupons", { code, type: "FIXED", value: 5, ...fields });
  return code;
}

async function amountsUsed(code: string): Promise<number[]> {
  const rows = await lintel.sql("SELECT amount FROM coupon_uses JOIN coupons c ON c.id = coupon_id WHERE code = $1", [
    code,
  ]);
  return rows.map(({ amount }) => Number(amount));
}

test("a link is made on first asking, from the username, and outlives a change of it", async () => {
  const user = await lintel.user({ username: "alice" });
  assert.deepEqual(await dashboardOf(user), { link: null, rewards: [], totalEarnings: "0" });
  const wanted = { code: "alice", link: `${new URL(lintel.url).host}/ref/alice` };
  assert.deepEqual(await times(5, () => linkOf(user)), Array(5).fill(wanted));
  expectOk(await user.api.patch("users/username", { username: "alicia" }));
  assert.deepEqual(await linkOf(user), wanted);
  expectFields((await dashboardOf(user)).link, { code: "alice", clicks: 0, signups: 0, conversions: 0, active: true });
});

test("the code is random when there is no username, or it is already a code of either kind", async () => {
  const earlier = await lintel.user({ username: "shared" });
  await linkOf(earlier);
  expectOk(await earlier.api.patch("users/username", { username: "moved-on" }));
  await lintel.sql("UPDATE users SET referral_code = 'personal' WHERE id = $1", [earlier.id]);
  for (const username of [undefined, "shared", "personal"]) {
    assert.match((await linkOf(await lintel.user({ username }))).code, /^[0-9a-f]{8}$/);
  }
});

test("when every code collides, the request says so and makes no link", async (t) => {
  const [holder, user] = [await lintel.user(), await lintel.user()];
  const { code } = await linkOf(holder);
  t.after(() => lintel.sql("DROP FUNCTION collide CASCADE"));
  await lintel.sql(`CREATE FUNCTION collide() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.code = '${code}'; RETURN NEW; END $$;
    CREATE TRIGGER collide BEFORE INSERT ON referral_links FOR EACH ROW EXECUTE FUNCTION collide()`);
  expectError(await user.api.get("referral/link"), 400, "referral.link.code_collision");
  assert.equal(await rowCount(lintel, "referral_links", user.id), 0);
});

test("every click counts, by either route, and an unknown code looks the same", async () => {
  const user = await lintel.user();
  const { code } = await linkOf(user);
  await times(20, async () => expectOk(await lintel.api.post(`referral/click/${code}`)));
  for (const name of [code, "unknown"]) {
    assert.deepEqual(expectOk(await lintel.api.post(`referral/click/${name}`)), { tracked: true });
    const { status, headers } = await lintel.api.get(`/ref/${name}`);
    assert.equal(status, 302);
    assert.equal(new URL(headers.get("location") ?? "", lintel.url).href, `${lintel.url}/app/signup?ref=${name}`);
  }
  assert.deepEqual(expectOk(await lintel.api.post("referral/click/%00%C0")), { tracked: true });
  assert.equal((await dashboardOf(user)).link.clicks, 22);
});

test("a sign-up counts for the owner of either kind of code, unless it fails or the link is disabled", async () => {
  const user = await lintel.user();
  const codes = [(await linkOf(user)).code, expectOk(await user.api.get("users/profile")).referralCode];
  for (const referralCode of codes) {
    const { api } = await lintel.user({ referralCode });
    expectFields(expectOk(await api.get("users/attribution")), { referredBy: user.id, referralCode });
  }
  await assert.rejects(lintel.accounts.register({ referralCode: codes[0], email: shopper.email }), /email_exists/);
  const stranger = await lintel.user({ referralCode: "unknown" });
  assert.equal(expectOk(await stranger.api.get("users/attribution")).referredBy, null);

  await lintel.sql("UPDATE referral_links SET active = false WHERE user_id = $1", [user.id]);
  await lintel.api.post(`referral/click/${codes[0]}`);
  await lintel.accounts.register({ referralCode: codes[0] });
  const { link, rewards } = await dashboardOf(user);
  expectFields(link, { clicks: 1, signups: 2, active: false });
  assert.equal(rewards.length, 2);
  for (const reward of rewards) expectFields(reward, { triggerType: "REGISTRATION", amount: "0", clawedBack: false });
});

test("the dashboard has the latest 50 rewards that stand, with money as exact text", async () => {
  const user = await lintel.user();
  await linkOf(user);
  await lintel.sql("UPDATE referral_links SET total_earnings = 1234567890123456.70 WHERE user_id = $1", [user.id]);
  await lintel.sql(
    `INSERT INTO referral_rewards (id, user_id, trigger_type, amount, clawed_back, created_at)
     SELECT gen_random_uuid(), $1, 'FIRST_PAYMENT', n + 0.10, n = 1, now() - n * interval '1 hour'
     FROM generate_series(1, 60) n`,
    [user.id],
  );
  const { link, rewards, totalEarnings } = await dashboardOf(user);
  assert.deepEqual([link.totalEarnings, totalEarnings], Array(2).fill("1234567890123456.70"));
  assert.deepEqual(
    rewards.map(({ amount }: Json) => amount),
    Array.from({ length: 50 }, (_, index) => `${index + 2}.10`),
  );
});

test("a discount is worked out in decimals, rounded half up, capped at the amount and recorded", async () => {
  const cases: [type: string, value: number, amount: number, discount: number][] = [
    ["FIXED", 2.5, 20, 2.5],
    ["FIXED", 50, 19.99, 19.99],
    ["PERCENTAGE", 10, 25, 2.5],
    ["PERCENTAGE", 150, 8, 8],
    ["PERCENTAGE", 33.33, 1, 0.33],
    // In floating point these three round down.
    ["PERCENTAGE", 50, 2.01, 1.01],
    ["PERCENTAGE", 10, 10.05, 1.01],
    ["PERCENTAGE", 50, 16.15, 8.08],
  ];
  for (const [type, value, amount, discount] of cases) {
    const code = await coupon({ type, value });
    assert.deepEqual(expectOk(await apply(shopper, code, amount)), { discount });
    assert.deepEqual(await amountsUsed(code), [discount]);
  }
  await expectAudited(lintel, shopper.id, "referral.coupon.applied");
});

test("a coupon that does not apply says why, and is not used up", async () => {
  const cases: [rule: object, reason: string, details?: object][] = [
    [{ active: false }, "invalid"],
    [{ starts_at: inSeconds(HOUR) }, "not_active"],
    [{ ends_at: inSeconds(-HOUR) }, "expired"],
    [{ applies_to: "wallet" }, "not_applicable"],
    [{ min_purchase: 20.01 }, "min_purchase", { min: 20.01 }],
    [{ max_uses: 0 }, "usage_limit"],
  ];
  for (const [rule, reason, details = {}] of cases) {
    const code = await coupon(rule);
    assert.deepEqual(expectError(await apply(shopper, code), 400, `referral.coupon.${reason}`).details, details);
    assert.deepEqual(await amountsUsed(code), []);
  }
  const code = await coupon({
    applies_to: "message",
    min_purchase: 20,
    starts_at: inSeconds(-HOUR),
    ends_at: inSeconds(HOUR),
  });
  for (const typed of ["unknown", code.toUpperCase()])
    expectError(await apply(shopper, typed), 400, "referral.coupon.invalid");
  expectInvalid(await shopper.api.post("referral/coupon/apply", {}), "code", "transactionAmount", "appliesTo");
  for (const amount of [0.99, -5, 1e300, "20"])
    expectInvalid(await apply(shopper, code, amount as number), "transactionAmount");
  expectOk(await apply(shopper, code));
  expectError(await apply(shopper, code), 400, "referral.coupon.already_used");
});

test("when 20 requests race for a coupon's last use, or a user's, one gets it", async () => {
  const users = [shopper, await lintel.user(), await lintel.user(), await lintel.user()];
  const scarce = await coupon({ max_uses: 2, per_user_limit: 20 });
  const twiceEach = await coupon({ per_user_limit: 2 });
  for (const code of [scarce, twiceEach]) expectOk(await apply(shopper, code));

  const crowd = await times(20, (index) => apply(users[index % users.length] ?? shopper, scarce));
  assert.deepEqual(tally(crowd), { 200: 1, "referral.coupon.usage_limit": 19 });
  assert.deepEqual(tally(await times(20, () => apply(shopper, twiceEach))), {
    200: 1,
    "referral.coupon.already_used": 19,
  });
  for (const code of [scarce, twiceEach]) assert.deepEqual(await amountsUsed(code), [5, 5]);
});

test("the operator's switch turns off links, the dashboard and coupons, but not sign-up", async (t) => {
  const [code, referralCode] = [await coupon(), (await linkOf(shopper)).code];
  t.after(() => lintel.resetSetting("features.referral_enabled"));
  await lintel.setSetting("features.referral_enabled", false);
  const replies = [shopper.api.get("referral/link"), shopper.api.get("referral/dashboard"), apply(shopper, code)];
  for (const reply of await Promise.all(replies)) expectError(reply, 503, "features.referral_disabled");
  assert.deepEqual(await amountsUsed(code), []);
  await lintel.accounts.register({ referralCode });
});
