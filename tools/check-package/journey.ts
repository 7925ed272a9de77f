// What a new operator and their first visitor do.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { waitFor } from "../../launcher/wait.ts";
import { type Accounts, addLink, type Creator, type Credentials, newPassword } from "../client/accounts.ts";
import { type Api, freshAddress, type Json } from "../client/api.ts";
import { expectOk } from "../client/expect.ts";
import { loadPage } from "../client/page.ts";

const SESSIONS_A_MINUTE = 10;

/** Every way in which a client might claim to be somebody else, somewhere else. */
function forging(api: Api): Api {
  const names = ["cf-connecting-ip", "x-forwarded-for", "x-real-ip", "true-client-ip", "x-lintel-address"];
  const addresses = Object.fromEntries(names.map((name) => [name, freshAddress()]));
  return api.with({ headers: { ...addresses, "cf-ipcountry": "JP", "cf-ipcity": "Kyoto", "x-lintel-country": "JP" } });
}

function openSession(api: Api, fields: object = {}) {
  const body = { visitorId: randomUUID(), landingPage: `${api.url}/ana`, consentAnalytics: "granted", ...fields };
  return forging(api).post("analytics/session", body);
}

export async function report(creator: Creator, name: string): Promise<Json> {
  return expectOk(await creator.api.get(`creators/${creator.creatorId}/analytics/${name}`));
}

export async function makeFirstAdmin(api: Api, accounts: Accounts, printed: string): Promise<Credentials> {
  const link = new URL(/http\S+\/app\/setup\?token=\S+/.exec(printed)?.[0] ?? assert.fail(`no link in:\n${printed}`));
  assert.equal(link.origin, api.url);
  assert.equal((await api.get(link.pathname + link.search)).status, 200);
  const admin = { email: "admin@example.com", password: newPassword() };
  const setup = await api.post("auth/setup", { token: link.searchParams.get("token"), ...admin });
  assert.ok(setup.status < 300, setup.text);
  expectOk(await (await accounts.login(admin)).api.get("admin/users"));
  return admin;
}

export async function loadApp(api: Api): Promise<void> {
  const files = (await api.get("/app/")).text.match(/\/app\/assets\/[^"]+\.(js|css)/g) ?? [];
  assert.ok(files.length >= 2, "the app names no script and style sheet");
  for (const path of [...files, "/docs/rapidoc.js"]) {
    const { status, headers } = await api.get(path);
    assert.equal(status, 200, path);
    assert.match(headers.get("content-type") ?? "", /javascript|css/, path);
  }
}

/** A visitor in Lisbon, who claims to be in Kyoto, views the page and clicks its link. */
export async function visitAndReport(api: Api, accounts: Accounts): Promise<Creator> {
  const creator = await accounts.creator({ username: "ana" });
  const linkClicked = await addLink(creator);
  const stamp = await loadPage(api, creator.username);
  const { id: sessionId } = expectOk(await openSession(api, { ...stamp, timezone: "Europe/Lisbon" }));
  const view = { sessionId, bioPageId: stamp.bioPageId, url: `${api.url}/ana`, path: "/ana" };
  for (const body of [view, { ...view, linkClicked }]) expectOk(await forging(api).post("analytics/pageview", body));
  await waitFor("the visit to reach the report", async () => {
    const { views, clicks, visitors } = await report(creator, "overview");
    assert.deepEqual({ views, clicks, visitors }, { views: 1, clicks: 1, visitors: 1 });
    return true;
  });
  return creator;
}

export async function checkForgeryChangedNothing(api: Api, creator: Creator): Promise<void> {
  const values = async (by: string) => (await report(creator, `traffic?by=${by}`)).items.map((row: Json) => row.value);
  assert.deepEqual(await values("country"), ["PT"]);
  assert.deepEqual(await values("city"), [null]);
  // Twice the limit and one, in case a window ends on the way.
  const replies = await Promise.all(Array.from({ length: 2 * SESSIONS_A_MINUTE + 1 }, () => openSession(api)));
  assert.ok(
    replies.some(({ status }) => status === 429),
    "forged addresses got round the rate limit",
  );
}
