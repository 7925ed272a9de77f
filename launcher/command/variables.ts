// What the operator's environment says of a stack. The origin checks its other variables itself.
import { isIP } from "node:net";
import { type Env, Remedy } from "../shell.ts";

type Rule = [wanted: string, holds: (text: string) => boolean];

function isSite(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, origin, href } = new URL(text);
  return /^https?:$/.test(protocol) && href === `${origin}/`;
}

const COUNT: Rule = ["a whole number above 0", (text) => /^\d{1,15}$/.test(text) && Number(text) > 0];
const POOL: Rule = [
  "a whole number from 4 to 1000",
  (text) => /^\d+$/.test(text) && Number(text) >= 4 && Number(text) <= 1000,
];
const SECRET: Rule = ["at least 32 characters", (text) => text.length >= 32];
const DATABASE: Rule = ["a postgres:// URL", (text) => /^postgres(ql)?:\/\//.test(text) && URL.canParse(text)];
const KEY = /^[^:]+:[0-9a-f]{64}$/i;

const ORIGIN: Record<string, Rule> = {
  DATABASE_URL: DATABASE,
  ANALYTICS_DATABASE_URL: DATABASE,
  LINTEL_DB_CONNECTIONS: POOL,
  LINTEL_ANALYTICS_DB_CONNECTIONS: POOL,
  LINTEL_PUBLIC_URL: ["an http or https URL without a path, such as https://links.example.com", isSite],
  LINTEL_EDGE_SECRET: SECRET,
  LINTEL_HASH_SECRET: SECRET,
  LINTEL_ENCRYPTION_KEYS: [
    "an id, a colon and 64 hex digits, with commas between keys",
    (text) => text.split(",").every((key) => KEY.test(key.trim())),
  ],
};

/** A Worker meets its variables only at its first request, and then answers 503. */
const EDGE: Record<string, Rule> = {
  LINTEL_EDGE_SECRET: SECRET,
  LINTEL_TRACKING_SECRET: SECRET,
  LINTEL_CLIENT_IP_HEADER: ["a header's name, such as x-forwarded-for", (text) => /^[\w-]+$/.test(text)],
  LINTEL_SHARDS: COUNT,
  LINTEL_SPOOL_MAX_BYTES: COUNT,
  LINTEL_ORIGIN_TIMEOUT_MS: COUNT,
  LINTEL_LOG_REQUESTS: ["`all`, or not set", (text) => text === "all"],
};

/** Those that are set. A value may be a secret, so an error gives only its name. */
function read(rules: Record<string, Rule>): Env {
  const values: Env = {};
  for (const [name, [wanted, holds]] of Object.entries(rules)) {
    const text = process.env[name]?.trim();
    if (!text) continue;
    if (!holds(text)) throw new Remedy(`${name} must be ${wanted}.`);
    values[name] = text;
  }
  return values;
}

export const originVariables = (): Env => read(ORIGIN);

export const edgeVariables = (): Env => read(EDGE);

export function configuredHost(): string | undefined {
  return read({ LINTEL_HOST: ["an IP address, such as 127.0.0.1", (text) => isIP(text) !== 0] }).LINTEL_HOST;
}
