import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { currentBucket, stampFor, times } from "../support/beacons.ts";
import { addLink, expectOk, loadPage, readStamp, startLintel, waitFor } from "../support/index.ts";
import { Tap } from "../support/tap.ts";

const tap = await Tap.start();
const lintel = await startLintel({
  edgeVars: { LINTEL_ORIGIN_URL: tap.url },
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
  },
});
const { api } = lintel;
const ana = await lintel.creator({ username: "ana" });
await addLink(ana, { title: "Shop", url: "https://example.com/shop" });

const html = async (username: string): Promise<string> => (await api.get(`/${username}`)).text;

test("a page holds plain links, and the token of the current bucket", async () => {
  const earliest = currentBucket();
  const page = await html("ana");
  const stamp = readStamp(page);
  assert.ok(stamp.tokenBucket >= earliest && stamp.tokenBucket <= currentBucket());
  assert.deepEqual(stamp, stampFor(lintel.stack.secrets.tracking, ana.bioPageId, stamp.tokenBucket));
  assert.match(page, /<a [^>]*href="https:\/\/example\.com\/shop"/);
});

test("the page's policy allows its own inline scripts by their hashes", async () => {
  const { text, headers } = await api.get("/ana");
  const scripts = [...text.matchAll(/<script>(.*?)<\/script>/gs)].map(([, script = ""]) => script);
  assert.ok(scripts.length >= 2);
  for (const script of scripts) {
    const hash = createHash("sha256").update(script).digest("base64");
    assert.ok(headers.get("content-security-policy")?.includes(`'sha256-${hash}'`));
  }
});

test("a page is found in any letter case, with a trailing slash or a query, and by HEAD", async () => {
  for (const path of ["ANA", "Ana/", `ana?ttclid=${"x".repeat(3_000)}`]) {
    assert.equal((await loadPage(api, path)).bioPageId, ana.bioPageId);
  }
  const head = await api.send("HEAD", "/ana");
  assert.deepEqual([head.status, head.text], [200, ""]);
});

test("a crowd costs the origin few renders, whatever queries it brings", async () => {
  const { username } = await lintel.creator();
  await times(100, (index) => loadPage(api, `${username}?fbclid=${index}`));
  const renders = tap.passed.filter(({ path }) => path.includes(`/pages/${username}`)).length;
  assert.ok(renders >= 1 && renders <= 10, `${renders} renders`);
});

test("an owner sees a new page, and each edit, at once", async () => {
  const user = await lintel.user();
  assert.equal((await api.get(`/${user.username}`)).status, 404);
  const { creatorId } = expectOk(await user.api.post("creators/upgrade", {}), 201);
  await loadPage(api, user.username);
  await addLink({ ...user, creatorId }, { title: "Just added" });
  assert.match(await html(user.username), /Just added/);
});

test("a change that no request announced reaches the cached page", async () => {
  await addLink(ana, { title: "Scheduled", scheduledStart: new Date(Date.now() + 60_000).toISOString() });
  assert.doesNotMatch(await html("ana"), /Scheduled/);
  await lintel.advanceClock(120);
  await waitFor("the scheduled link", async () => (await html("ana")).includes("Scheduled"));
});

test("while a store is busy, pages with no copy are screened, and are 503 only if the origin does not say", async (t) => {
  const [shown, hidden, unscreened] = [await lintel.creator(), await lintel.creator(), await lintel.creator()];
  expectOk(await shown.api.patch(`creators/${shown.creatorId}/bio`, { embedEnabled: true }));
  expectOk(await hidden.api.patch(`creators/${hidden.creatorId}/bio`, { published: false }));
  const held = Promise.withResolvers<void>();
  const lookUps = (name: string) => tap.passed.filter(({ path }) => path.includes(`/pages/${name}`)).length;
  let isScreeningDown = false;
  tap.onRequest = ({ path }, response) => {
    if (path === "/internal/published" && isScreeningDown) response.writeHead(500).end();
    return path.includes("/pages/nobody") && held.promise;
  };
  const flood = times(100, (index) => api.get(`/nobody${index}`));
  t.after(() => {
    held.resolve();
    return flood;
  });
  await waitFor("8 look-ups from each of the 4 stores", () => lookUps("nobody") === 32);

  const paths = [shown.username.toUpperCase(), `embed/${shown.username}`, hidden.username, "missing"];
  const statuses = await Promise.all(paths.map(async (path) => (await api.get(`/${path}`)).status));
  assert.deepEqual(statuses, [200, 200, 404, 404]);
  assert.deepEqual([lookUps(hidden.username), lookUps("missing")], [0, 0]);

  isScreeningDown = true;
  assert.equal((await api.get(`/${unscreened.username}`)).status, 503);
  await loadPage(api, shown.username);
});

test("an edge that starts during an outage serves the pages it knew, stamped afresh, and 503 for others", async () => {
  const unseen = await lintel.creator();
  await loadPage(api, "ana");
  await lintel.origin.kill();
  const secret = "another tracking secret, of enough length";
  lintel.stack.edgeVars.LINTEL_TRACKING_SECRET = secret;
  await lintel.edge.kill();
  await lintel.edge.start();

  const stamp = await loadPage(api, "ana");
  assert.deepEqual(stamp, stampFor(secret, ana.bioPageId, stamp.tokenBucket));
  assert.equal((await api.get(`/${unseen.username}`)).status, 503);
});
