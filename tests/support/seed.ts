// Writes the rows that signing up, confirming and logging in would leave, without the hashing and the wait for mail.
// tests/auth/seed.test.ts holds them against the real thing.
import { randomBytes, randomInt, randomUUID } from "node:crypto";
import type { Creator, SignUp, User } from "../../tools/client/accounts.ts";
import { BROWSER_UA, freshAddress } from "../../tools/client/api.ts";
import { keyedHash, signToken, unseal } from "./keys.ts";
import type { Lintel } from "./lintel.ts";
import { insertRows, type Rows } from "./rows.ts";
import { DAY, HOUR } from "./values.ts";

const PASSWORD = "Aa1-seeded-for-tests";
const PASSWORD_HASH =
  "$argon2id$v=19$m=47104,t=1,p=1$zT4PM1ZNIVW9xt+XySfnzw$ALlYT5xgYcsb8YDanOJudxTpGqrnt1LuOYLA7jiM2Q4";
const CODE_LETTERS = "BCDFGHJKMNPQRSTVWXZ";

const DEFAULTS = {
  "platform.default_locale": "en",
  "platform.terms_version": "1.0",
  "platform.privacy_version": "1.0",
  "auth.access_token_ttl_seconds": 900,
  "auth.refresh_token_ttl_days": 30,
  "auth.verification_token_expiry_hours": 24,
};

const SETTINGS_AND_KEY = `SELECT id, sealed_seed, (SELECT jsonb_object_agg(key, value) FROM settings) AS settings
  FROM signing_keys ORDER BY signs_from <= $1 DESC, signs_from DESC LIMIT 1`;

/** Any other field has effects that only the origin should work out. */
export function canSeed(fields: SignUp = {}): boolean {
  return Object.keys(fields).every((name) => ["email", "username", "displayName"].includes(name));
}

/** Confirmed and logged in. Every seeded user has the same password. */
export async function seedUser(lintel: Lintel, fields: SignUp = {}): Promise<User> {
  const name = `user${randomBytes(5).toString("hex")}`;
  const { email, username, displayName } = {
    email: `${name}@example.com`,
    username: name,
    displayName: null,
    ...fields,
  };
  const [id, loginId, address, now] = [randomUUID(), randomUUID(), freshAddress(), lintel.now()];
  const [refreshToken, env] = [randomBytes(32).toString("hex"), lintel.stack.originEnv];
  const [key] = await lintel.sql(SETTINGS_AND_KEY, [now]);
  const settings: typeof DEFAULTS = { ...DEFAULTS, ...key.settings };
  const later = (seconds: number) => new Date(now.getTime() + seconds * 1000);
  const own = { user_id: id, created_at: now };
  const consent = (document_type: string, document_version: string) => ({
    ...{ id: randomUUID(), ...own, document_type, document_version },
    ...{ accepted: true, ip_address: address, user_agent: BROWSER_UA },
  });
  const audited = (event: string, details: object) => ({ ...own, event, details, request_id: randomUUID() });

  await insertRows(lintel, {
    users: [
      {
        ...{ id, email, username, display_name: displayName, email_verified: true, password_hash: PASSWORD_HASH },
        ...{ locale: settings["platform.default_locale"], created_at: now, last_login_at: now },
        // The database sets it, by its own clock.
        updated_at: new Date(),
        referral_code: Array.from({ length: 10 }, () => CODE_LETTERS[randomInt(CODE_LETTERS.length)]).join(""),
      },
    ],
    attributions: [{ user_id: id, registration_device: "desktop" }],
    consents: [
      consent("tos", settings["platform.terms_version"]),
      consent("privacy", settings["platform.privacy_version"]),
    ],
    challenges: [
      {
        ...{ id: randomUUID(), user_id: id, purpose: "verify-email", target: email, secret_hash: randomBytes(32) },
        ...{ sent_at: now, used_at: now, expires_at: later(settings["auth.verification_token_expiry_hours"] * HOUR) },
      },
    ],
    logins: [
      {
        ...{ id: loginId, ...own, device: "Chrome on Windows", ip_masked: address.replace(/\d+$/, "***") },
        ...{ last_active_at: now, expires_at: later(settings["auth.refresh_token_ttl_days"] * DAY) },
      },
    ],
    refresh_tokens: [{ login_id: loginId, token_hash: keyedHash(env, "refresh token", refreshToken) }],
    known_devices: [{ user_id: id, device_hash: keyedHash(env, "device", BROWSER_UA.replace(/[\d._]/g, "")) }],
    audit_log: [
      audited("auth.register.success", {}),
      audited("auth.verify_email.success", { purpose: "verify-email" }),
      audited("auth.login.success", { loginId }),
    ],
  });

  const iat = Math.floor(now.getTime() / 1000);
  const token = signToken(key.id, unseal(env, key.sealed_seed), {
    ...{ exp: iat + settings["auth.access_token_ttl_seconds"], iat, iss: env.LINTEL_PUBLIC_URL, jti: randomUUID() },
    ...{ sub: id, sid: loginId, scope: "full" },
  });
  const mark = keyedHash(env, "known browser", `${id} ${loginId} ${PASSWORD_HASH}`).toString("hex", 0, 16);
  const cookies = new Map(
    Object.entries({ biore_refresh: refreshToken, lintel_known: loginId.replaceAll("-", "") + mark }),
  );
  const api = lintel.api.with({ token, cookies });
  return { id, email, password: PASSWORD, username: username ?? "", token, cookies, api };
}

export async function seedPage(lintel: Lintel, user: User): Promise<Creator> {
  const [creatorId, bioPageId] = [randomUUID(), randomUUID()];
  await insertRows(lintel, {
    creators: [{ id: creatorId, user_id: user.id, created_at: lintel.now() }],
    pages: [{ id: bioPageId, creator_id: creatorId }],
  });
  return { ...user, creatorId, bioPageId };
}

function roleRows(lintel: Lintel, { id }: User, role: string, audited: object): Rows {
  return {
    user_roles: [{ user_id: id, role }],
    audit_log: [{ created_at: lintel.now(), target_type: "user", target_id: id, ...audited }],
  };
}

/** As `lintel admin create` does, which keeps real time. */
export function seedAdminRole(lintel: Lintel, user: User): Promise<void> {
  return insertRows(
    lintel,
    roleRows(lintel, user, "admin", { event: "admin.user.made_admin", details: {}, created_at: new Date() }),
  );
}

export function seedModeratorRole(lintel: Lintel, user: User, by: User): Promise<void> {
  const details = { from: [], to: ["moderator"] };
  const audited = { event: "admin.user.roles", user_id: by.id, request_id: randomUUID(), details };
  return insertRows(lintel, roleRows(lintel, user, "moderator", audited));
}
