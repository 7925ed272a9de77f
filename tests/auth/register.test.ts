import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { startDns } from "../peers/dns.ts";
import {
  expectError,
  expectInvalid,
  expectOk,
  newPassword,
  type RequestOptions,
  startLintel,
} from "../support/index.ts";
import { atOnce, countMails, expectAudit, expectOneWinner, IPHONE_UA, newEmail, UUID } from "./checks.ts";
import { setForTest } from "./settings.ts";

const dns = await startDns({
  "example.com": { mx: "mail.example.com" },
  "only-a.example.com": { a: "127.0.0.1" },
  "no-records.example.com": {},
  "null-mx.example.com": { mx: "", a: "127.0.0.1" },
  "broken.example.com": { isBroken: true },
  "xn--mnchen-3ya.example.com": { mx: "mail.example.com" },
  "mailinator.com": { mx: "mail.example.com" },
  "inbox.mailinator.com": { mx: "mail.example.com" },
});
const lintel = await startLintel({ env: { LINTEL_DNS_SERVER: dns, LINTEL_MX_CHECK: "true" } });
const { api, accounts, sql } = lintel;

function register(fields: object = {}, options?: RequestOptions) {
  const form = { email: newEmail(), password: newPassword(), acceptedTerms: true, acceptedPrivacy: true };
  return api.post("auth/register", { ...form, ...fields }, options);
}

async function rowOf(table: string, key: string, id: string) {
  return (await sql(`SELECT * FROM ${table} WHERE ${key} = $1`, [id]))[0];
}

test("a sign-up stores the account and both consents, is audited, and logs nobody in", async () => {
  const email = newEmail();
  const reply = await register({ email, username: "first.one", displayName: "Ana", intent: "creator", unknown: 1 });
  const { userId, message } = expectOk(reply, 201);
  assert.match(userId, UUID);
  assert.equal(message, "Registration successful. Please check your email to verify your account.");
  assert.deepEqual(reply.headers.getSetCookie(), []);
  await expectAudit(lintel, reply, "auth.register.success", userId);
  const user = await rowOf("users", "id", userId);
  assert.deepEqual(
    [user.email, user.email_verified, user.username, user.display_name, user.intent, user.status],
    [email, false, "first.one", "Ana", "CREATOR", "ACTIVE"],
  );
  assert.match(user.password_hash, /^\$argon2id\$/);
  const consents = "SELECT document_type, document_version, accepted FROM consents WHERE user_id = $1 ORDER BY 1";
  assert.deepEqual((await sql(consents, [userId])).map(Object.values), [
    ["privacy", "1.0", true],
    ["tos", "1.0", true],
  ]);
});

test("a sign-up keeps where the person came from", async () => {
  const source = { utmSource: "ig", utmMedium: "bio", utmCampaign: "spring", utmTerm: "links", utmContent: "top" };
  const pages = { firstReferrerUrl: "https://example.com/post", firstLandingPage: "/welcome" };
  const headers = { "user-agent": IPHONE_UA, "cf-ipcountry": "SE" };
  const { userId } = expectOk(await register({ ...source, ...pages }, { headers }), 201);
  const row = await rowOf("attributions", "user_id", userId);
  assert.deepEqual(
    [row.utm_source, row.utm_medium, row.utm_campaign, row.utm_term, row.utm_content],
    Object.values(source),
  );
  assert.deepEqual([row.first_referrer_url, row.first_landing_page], Object.values(pages));
  assert.deepEqual([row.registration_device, row.registration_country], ["mobile", "SE"]);
});

test("the locale comes from the body, then Accept-Language, then the default", async () => {
  for (const [locale, accepted, wanted] of [
    ["tr", "de", "tr"],
    [undefined, "xx, de-AT;q=0.9, en;q=0.5", "de"],
    [null, "pt-BR", "pt-BR"],
    [undefined, "xx", "en"],
  ] as const) {
    const { userId } = expectOk(await register({ locale }, { headers: { "accept-language": accepted } }), 201);
    assert.equal((await rowOf("users", "id", userId)).locale, wanted);
  }
});

test("a referral code is a user's own, else a link's, else ignored", async () => {
  const [owner, linkOwner] = [await accounts.register(), await accounts.register()];
  const ownCode = (await rowOf("users", "id", owner.id)).referral_code;
  const addLink = "INSERT INTO referral_links (id, user_id, code, created_at) VALUES ($1, $1, $2, now())";
  await sql(addLink, [linkOwner.id, "linkcode"]);
  await sql(addLink, [(await accounts.register()).id, ownCode]);
  for (const [referralCode, referrer] of [
    [ownCode, owner.id],
    ["linkcode", linkOwner.id],
    ["nobody", null],
  ]) {
    const { id } = await accounts.register({ referralCode });
    assert.equal((await rowOf("attributions", "user_id", id)).referred_by, referrer);
  }
});

test("each bad field is refused by name", async () => {
  const cases = {
    email: [undefined, "", "nobody", "a@b", "a@example.com\r\nBcc: b@example.com", 7],
    password: [undefined, "Short1a", "no-upper-case1", "NO-LOWER-CASE1", "No-digit-here", `Aa1${"x".repeat(126)}`],
    acceptedTerms: [undefined, false, "true"],
    acceptedPrivacy: [undefined, false],
    username: ["Upper", "with space", "ünï", "a".repeat(101)],
    displayName: ["é".repeat(101), "nul\u0000"],
    intent: ["admin"],
    locale: ["xx"],
    utmSource: ["u".repeat(101)],
    firstReferrerUrl: ["u".repeat(2049)],
    firstLandingPage: ["u".repeat(2049)],
  };
  for (const [field, values] of Object.entries(cases)) {
    for (const value of values) expectInvalid(await register({ [field]: value }), field);
  }
  expectInvalid(await api.post("auth/register", {}), "email", "password", "acceptedTerms", "acceptedPrivacy");
});

test("limits count characters, and the longest values fit", async () => {
  const longest = { displayName: "😀".repeat(100), password: `Aa1${"é".repeat(125)}`, username: "a".repeat(100) };
  expectOk(await register(longest), 201);
});

for (const [what, domain, isAccepted] of [
  ["an A record and no MX", "only-a.example.com", true],
  ["an international name", "münchen.example.com", true],
  ["a name server that fails", "broken.example.com", true],
  ["no entry in the DNS", "missing.example.com", false],
  ["neither MX nor A", "no-records.example.com", false],
  ["a null MX", "null-mx.example.com", false],
  ["disposable mailboxes", "mailinator.com", false],
  ["a disposable parent", "inbox.mailinator.com", false],
] as const) {
  test(`a domain with ${what} is ${isAccepted ? "accepted" : "refused"}`, async () => {
    const reply = await register({ email: newEmail(domain) });
    if (isAccepted) expectOk(reply, 201);
    else expectError(reply, 400, "auth.register.invalid_email");
  });
}

test("the kill switch closes sign-up", async (t) => {
  await setForTest(t, lintel, "platform.registration_enabled", false);
  expectError(await register(), 403, "auth.register.closed");
});

test("an address is one account in any case and padding", async () => {
  const { id } = await accounts.register({ email: " Ana@Example.COM " });
  assert.equal((await rowOf("users", "id", id)).email, "ana@example.com");
  expectError(await register({ email: "ANA@example.com" }), 409, "auth.register.email_exists");
});

test("an erased account's address cannot sign up again", async () => {
  const email = newEmail();
  await sql("INSERT INTO tombstones VALUES ($1)", [createHash("sha256").update(email).digest()]);
  expectError(await register({ email: email.toUpperCase() }), 409, "auth.register.account_previously_deleted");
});

test("a username that is taken, reserved or one of our paths is unavailable", async () => {
  for (const username of [(await accounts.register()).username, "admin", "api", "app", "health", "embed"]) {
    expectError(await register({ username }), 409, "auth.register.username_unavailable");
  }
});

test("of concurrent sign-ups for one address or username, one succeeds", async () => {
  const email = newEmail();
  expectOneWinner(await atOnce(5, () => register({ email })), "auth.register.email_exists");
  assert.equal(await countMails(lintel, email, /Confirm your email/), 1);
  expectOneWinner(await atOnce(5, () => register({ username: "wanted" })), "auth.register.username_unavailable");
});

test("a referral code that collides is drawn again, three times in all", async (t) => {
  const taken = (await rowOf("users", "id", (await accounts.register()).id)).referral_code;
  await sql(`
    CREATE SEQUENCE draws;
    CREATE FUNCTION collide() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF nextval('draws') <= 5 THEN NEW.referral_code = '${taken}'; END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER collide BEFORE INSERT ON users FOR EACH ROW EXECUTE FUNCTION collide()`);
  t.after(() => sql("DROP TRIGGER collide ON users"));
  const email = newEmail();
  expectError(await register({ email }), 409, "auth.register.referral_code_collision");
  expectOk(await register({ email }), 201);
  assert.equal(await countMails(lintel, email, /Confirm your email/), 1);
});
