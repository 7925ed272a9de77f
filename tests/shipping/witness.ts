// One creator with something of everything that must survive a restore or an upgrade.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import type { Env } from "../../launcher/shell.ts";
import { totpAt } from "../peers/oathtool.ts";
import { acknowledged, pageviewBody, visit } from "../support/beacons.ts";
import { uploadImage } from "../support/images.ts";
import { type Api, addLink, type Creator, expectOk, type Json, type Lintel, loadPage } from "../support/index.ts";
import { waitForOverview } from "../support/reports.ts";

const REPORTS = ["overview?", "trend?interval=day&", "links?", "traffic?by=source&", "traffic?by=country&"];
const SECRET_SETTING = "external.captcha.secret";
const DAY_MS = 86_400_000;

/** What is needed to find that creator again, and what should then be seen. */
export interface Witness {
  keys: Env;
  email: string;
  password: string;
  totpSecret: string;
  backupCode: string;
  creatorId: string;
  linkId: string;
  image: { path: string; sha256: string };
  jwks: Json;
  range: string;
  reports: Record<string, Json>;
}

const sha256 = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

export async function readReports(api: Api, { creatorId, range }: Pick<Witness, "creatorId" | "range">) {
  const reports: Record<string, Json> = {};
  for (const name of REPORTS)
    reports[name] = expectOk(await api.get(`creators/${creatorId}/analytics/${name}${range}`));
  return reports;
}

/** Two views and a click, and every kind of beacon. */
export async function browse({ api }: Lintel, creator: Creator, linkClicked: string): Promise<void> {
  const stamp = await loadPage(api, creator.username);
  const arrival = { referrer: "https://www.instagram.com/", utmCampaign: "verão", timezone: "Europe/Lisbon" };
  const { sessionId, pageviewId } = await visit(api, stamp, { ...arrival, screenWidth: 390, screenHeight: 844 });
  await acknowledged(api, "pageview", pageviewBody(sessionId, { bioPageId: stamp.bioPageId, linkClicked }));
  await acknowledged(api, "hit", { ...stamp, timezone: "Asia/Tokyo" });
  expectOk(await api.patch(`analytics/session/${sessionId}/heartbeat`));
  expectOk(await api.patch(`analytics/pageview/${pageviewId}/leave`, { duration: 42.5, scrollDepth: 80 }));
  expectOk(await creator.api.patch(`analytics/session/${sessionId}/identify`, {}));
}

export async function populate(lintel: Lintel): Promise<{ creator: Creator; witness: Witness }> {
  await lintel.setSetting(SECRET_SETTING, "a sealed setting");
  await lintel.setSetting("analytics.retention_days", 3650);
  const creator = await lintel.creator({ username: "ana", email: "ana@example.com" });
  const linkId = await addLink(creator, { title: "Café ☕ \\ 'menu'" });
  const { pathname: path } = new URL(await uploadImage(creator));
  await browse(lintel, creator, linkId);
  await waitForOverview(creator, { views: 2, clicks: 1, sessions: 1, avgDuration: 42.5 });
  assert.equal((await lintel.cli(["analytics", "settle"])).code, 0);

  const { secret } = expectOk(await creator.api.post("auth/2fa/setup"), 201);
  const { backupCodes } = expectOk(await creator.api.post("auth/2fa/verify", { code: totpAt(secret, Date.now()) }));
  const [from, to] = [-DAY_MS, DAY_MS].map((offset) => new Date(Date.now() + offset).toISOString().slice(0, 10));
  const { LINTEL_ENCRYPTION_KEYS, LINTEL_HASH_SECRET } = lintel.stack.originEnv;
  const { email, password, creatorId } = creator;
  const range = `from=${from}&to=${to}`;
  const witness = {
    keys: { LINTEL_ENCRYPTION_KEYS, LINTEL_HASH_SECRET },
    ...{ email, password, totpSecret: secret, backupCode: backupCodes[0], creatorId, linkId, range },
    image: { path, sha256: sha256((await lintel.api.get(path)).bytes) },
    jwks: (await lintel.api.get("/.well-known/jwks.json")).body,
    reports: await readReports(creator.api, { creatorId, range }),
  };
  return { creator, witness };
}

async function logIn(api: Api, { email, password }: Witness, code: string): Promise<Api> {
  const { requiresTwoFactor, tempToken } = expectOk(await api.post("auth/login", { email, password }));
  assert.equal(requiresTwoFactor, true);
  return api.with({ token: expectOk(await api.post("auth/login/2fa", { tempToken, code })).accessToken });
}

/** A later release may add fields to a report, and may change none. Returns a client that is logged in. */
export async function expectWhole(lintel: Pick<Lintel, "api" | "accounts" | "cli">, witness: Witness): Promise<Api> {
  // The first needs the hash secret, and the second the encryption key. The present step's code may be spent.
  await logIn(lintel.api, witness, witness.backupCode);
  const api = await logIn(lintel.api, witness, totpAt(witness.totpSecret, Date.now() + 30_000));
  assert.partialDeepStrictEqual(await readReports(api, witness), witness.reports);
  const page = (await lintel.api.get("/ana")).text;
  assert.ok(page.includes(witness.linkId) && page.includes("Café ☕ \\"), page);
  assert.equal(sha256((await lintel.api.get(witness.image.path)).bytes), witness.image.sha256);
  assert.deepEqual((await lintel.api.get("/.well-known/jwks.json")).body, witness.jwks);
  assert.equal((await lintel.cli(["settings", "get", SECRET_SETTING])).stdout.trim(), "(set)");
  // Sequences go on from where they were, or this would collide with a row that is there.
  await lintel.accounts.creator();
  return api;
}
