// Every route of the table, called by every kind of caller, directly and through the dispatcher.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { operationsOf } from "../openapi/operations.ts";
import {
  type Api,
  addLink,
  type Creator,
  expectOk,
  type Json,
  type Reply,
  startLintel,
  type User,
} from "../support/index.ts";
import { MODERATOR_PERMISSIONS, namesOf, PAGE_PERMISSIONS } from "./grants.ts";

const lintel = await startLintel();
const admin = await lintel.admin();
const operations = operationsOf((await lintel.api.get("/openapi/full.json")).body);
const ALL_PERMISSIONS = namesOf(expectOk(await admin.api.get("admin/permissions/catalog")));

/** These end the caller's login or pause their account. */
const LEAVING = /^POST .*v1\/(auth\/logout(-all)?|users\/deactivate|gdpr\/delete)$/;
const INTO_A_PAGE = /\{(creatorId|linkId)\}/;
const ABSENT = randomUUID();
/** A page's routes check their input before the permission, so it has to be valid. */
const PAGE_INPUT = {
  by: "browser",
  report: "trend",
  title: "Shop",
  url: "https://example.com/",
  linkIds: [],
  permissionName: "page:edit",
  userId: ABSENT,
};

async function delegate(page: Creator, permissionName: string): Promise<User> {
  const user = await lintel.user();
  expectOk(await page.api.post(`creators/${page.creatorId}/access`, { permissionName, userId: user.id }), 201);
  return user;
}

type MakeCaller = (page: Creator) => Promise<User | undefined>;

/** Who calls, and what they hold on the page that the paths name. The last three differ from a user only there. */
const CALLERS: [kind: string, holds: string[], make: MakeCaller, paths?: RegExp][] = [
  ["a stranger", [], async () => undefined],
  ["a user", [], () => lintel.user()],
  ["a moderator", MODERATOR_PERMISSIONS, () => lintel.moderator(admin)],
  ["an admin", ALL_PERMISSIONS, () => lintel.admin()],
  ["the page's owner", PAGE_PERMISSIONS, async (page) => page, INTO_A_PAGE],
  ["the page's editor", ["page:edit"], (page) => delegate(page, "page:edit"), INTO_A_PAGE],
  ["a reader of the page's reports", ["analytics:read"], (page) => delegate(page, "analytics:read"), INTO_A_PAGE],
];

type Way = (api: Api, name: string, params: Json, input: Json) => Promise<Reply>;

const directly: Way = (api, name, params, input) => {
  const [method = "", path = ""] = name.replace(/\{(.*?)\}/g, (_, key) => params[key] ?? "").split(" ");
  return method === "GET" ? api.get(`${path}?${new URLSearchParams(input)}`) : api.send(method, path, input);
};

const byNumber: Way = (api, name, params, input) =>
  api.post("tx", { tx: operations.get(name)["x-tx"], params: { ...input, ...params } });

function stated(name: string, isLoggedIn: boolean, holds: string[]): string {
  const { "x-access": access, "x-permission": permission } = operations.get(name);
  // It has a token of its own, which no login replaces.
  const isMetrics = name === "GET /metrics";
  if ((access !== "public" || isMetrics) && !isLoggedIn) return "401 error.guard.missing_auth_header";
  if (isMetrics) return "401 error.guard.invalid_token";
  if (!permission || holds.includes(permission)) return "admitted";
  if (!PAGE_PERMISSIONS.includes(permission)) return `403 error.guard.forbidden ${permission}`;
  return name.includes("{linkId}") ? "403 creator.links.not_owner" : "403 creator.not_owner";
}

/** Past the guard, a route may succeed or refuse the made-up input, but it may not fail or be missed. */
function observed({ status, error }: Reply): string {
  const isStopped =
    status >= 500 || [405, 429].includes(status) || /^error\.guard\.|^creator.*not_owner$|^TX_/.test(error?.code);
  if (!isStopped) return "admitted";
  return [status, error?.code, error?.code === "error.guard.forbidden" && error.details.permission]
    .filter(Boolean)
    .join(" ");
}

async function backAgain(user: User): Promise<User> {
  await user.api.delete("gdpr/delete");
  await user.api.post("users/reactivate", {});
  return lintel.login(user);
}

async function walk(way: Way, make: MakeCaller, paths = /./): Promise<Map<string, Reply>> {
  const page = await lintel.creator();
  const known: Json = { creatorId: page.creatorId, linkId: await addLink(page), provider: "google" };
  let user = await make(page);
  const replies = new Map<string, Reply>();
  // Deletions come last, so that the link is there for its other routes.
  const rank = (name: string) => (LEAVING.test(name) ? 2 : Number(name.startsWith("DELETE")));
  for (const name of [...operations.keys()].filter((name) => paths.test(name)).sort((a, b) => rank(a) - rank(b))) {
    const keys = [...name.matchAll(/\{(.*?)\}/g)].map(([, key = ""]) => key);
    const params = Object.fromEntries(keys.map((key) => [key, known[key] ?? ABSENT]));
    const input = keys.includes("creatorId") ? PAGE_INPUT : {};
    replies.set(name, await way(lintel.api.with({ token: user?.token }), name, params, input));
    if (user && LEAVING.test(name)) user = await backAgain(user);
  }
  return replies;
}

const each = (replies: Map<string, Reply>, say: (reply: Reply, name: string) => string) =>
  Object.fromEntries([...replies].map(([name, reply]) => [name, say(reply, name)]));

for (const [kind, holds, make, paths] of CALLERS) {
  test(`${kind} gets exactly the access that the table states, and the same answers by number`, async () => {
    const [direct, dispatched] = await Promise.all([walk(directly, make, paths), walk(byNumber, make, paths)]);
    const wanted = each(direct, (_, name) => stated(name, kind !== "a stranger", holds));
    assert.deepEqual(each(direct, observed), wanted);
    assert.deepEqual(each(dispatched, observed), wanted);
    const answer = ({ status, error }: Reply) => `${status} ${error?.code ?? ""}`;
    assert.deepEqual(each(dispatched, answer), each(direct, answer));
  });
}

test("every admin path names a staff permission, every path into a page a page's, and each permission is used", () => {
  for (const [name, { "x-access": access, "x-permission": permission }] of operations) {
    const kind = permission && (PAGE_PERMISSIONS.includes(permission) ? "page" : "staff");
    const wanted = name.includes("/admin/") ? "staff" : INTO_A_PAGE.test(name) ? "page" : undefined;
    assert.equal(kind, wanted, name);
    if (permission) assert.equal(access, "bearer", name);
  }
  const used = [...operations.values()].flatMap((operation) => operation["x-permission"] ?? []);
  assert.deepEqual(new Set(used), new Set(ALL_PERMISSIONS));
});

test("each route keeps its number and its permission; a new route adds a line to transactions.txt", () => {
  const rows = [...operations].map(([name, { "x-tx": tx, "x-permission": needs }]) => ({ tx, name, needs }));
  assert.equal(new Set(rows.map(({ tx }) => tx)).size, rows.length);
  const lines = rows.sort((a, b) => a.tx - b.tx).map(({ tx, name, needs = "" }) => `${tx} ${name} ${needs}`.trim());
  assert.deepEqual(
    lines,
    readFileSync(new URL("transactions.txt", import.meta.url), "utf8")
      .trim()
      .split("\n"),
  );
});
