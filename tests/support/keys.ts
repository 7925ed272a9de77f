// What the origin does with its secrets, done again without it.
import assert from "node:assert/strict";
import { createDecipheriv, createHmac, createPrivateKey, sign } from "node:crypto";
import type { Env } from "../../launcher/shell.ts";

/** What stands before an Ed25519 seed in PKCS #8. */
const SEED_PREFIX = Buffer.from("302e020100300506032b657004220420", "hex");

export function keyedHash({ LINTEL_HASH_SECRET = "" }: Env, purpose: string, secret: string): Buffer {
  const key = createHmac("sha256", LINTEL_HASH_SECRET).update(purpose).digest();
  return createHmac("sha256", key).update(secret).digest();
}

/** A sealed value is its key's id, a colon, a 12-byte nonce, the ciphertext and a 16-byte tag. */
export function unseal({ LINTEL_ENCRYPTION_KEYS = "" }: Env, sealed: Buffer): Buffer {
  const start = sealed.indexOf(":") + 1;
  const prefix = sealed.subarray(0, start).toString();
  const key = LINTEL_ENCRYPTION_KEYS.split(",").find((entry) => entry.trim().startsWith(prefix));
  assert.ok(key, `there is no key ${prefix}`);
  const nonce = sealed.subarray(start, start + 12);
  const cipher = createDecipheriv("aes-256-gcm", Buffer.from(key.trim().slice(start), "hex"), nonce);
  cipher.setAuthTag(sealed.subarray(-16));
  return Buffer.concat([cipher.update(sealed.subarray(start + 12, -16)), cipher.final()]);
}

export function signToken(keyId: string, seed: Buffer, claims: object): string {
  const key = createPrivateKey({ key: Buffer.concat([SEED_PREFIX, seed]), format: "der", type: "pkcs8" });
  const parts = [{ alg: "EdDSA", kid: keyId, typ: "JWT" }, claims];
  const signed = parts.map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
  return `${signed}.${sign(null, Buffer.from(signed), key).toString("base64url")}`;
}
