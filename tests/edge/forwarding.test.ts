import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import { Api, expectError, expectOk, startLintel } from "../support/index.ts";
import { Tap } from "../support/tap.ts";

const tap = await Tap.start();
const lintel = await startLintel({
  edgeVars: { LINTEL_ORIGIN_URL: tap.url },
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
  },
});
const { api } = lintel;
const user = await lintel.user();

const lastForwarded = () => tap.passed.findLast(({ path }) => path.startsWith("/api/"));

afterEach(() => {
  tap.onRequest = undefined;
  tap.onReply = undefined;
});

test("the origin is told the real address, place and id, and none that the client made up", async () => {
  const forged = ["x-lintel-secret", "x-lintel-address", "x-lintel-country", "x-lintel-request-id", "x-lintel-other"];
  const headers = Object.fromEntries([...forged, "x-forwarded-for"].map((name) => [name, "forged"]));
  const reply = await user.api.get("auth/me?a=1%202", {
    address: "192.0.2.7",
    headers: { ...headers, "cf-ipcountry": "PT" },
  });
  expectOk(reply);
  const { path, headers: received = {} } = lastForwarded() ?? {};
  assert.equal(path, "/api/v1/auth/me?a=1%202");
  assert.equal(received["x-lintel-address"], "192.0.2.7");
  assert.equal(received["x-lintel-country"], "PT");
  assert.equal(received["x-lintel-request-id"], reply.headers.get("x-request-id"));
  assert.ok(!Object.values(received).includes("forged"));
});

test("no private header comes back to the client", async () => {
  const reply = await user.api.post("creators/upgrade", {});
  expectOk(reply, 201);
  assert.doesNotMatch([...reply.headers.keys()].join(), /x-lintel-/);
});

test("the origin refuses every caller but the edge, health checks aside", async () => {
  for (const secret of [undefined, "", "wrong", lintel.stack.secrets.edge.slice(0, -1)]) {
    const direct = new Api(lintel.stack.originUrl, { token: user.token, headers: { "x-lintel-secret": secret } });
    expectError(await direct.get("auth/me"), 403);
    expectError(await direct.get("/internal/snapshot"), 403);
    expectError(await direct.post("/internal/batches", { version: 1, events: [] }), 403);
    for (const path of ["/health", "/health/live", "/ready", "/health/ready"]) expectOk(await direct.get(path));
  }
});

test("the origin's internal routes cannot be reached through the edge", async () => {
  for (const prefix of ["", "/api/v1/../..", "/app/..", "/app/%2e%2e", "/app/x/..\\.."]) {
    assert.equal((await api.get(`${prefix}/internal/snapshot`)).status, 404, prefix);
    assert.equal((await api.post(`${prefix}/internal/batches`, { version: 1, events: [] })).status, 404, prefix);
  }
});

test("every Set-Cookie arrives, each as a header of its own", async () => {
  const added = ["a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT", "b=2; Path=/"];
  tap.onReply = (_, response) => response.appendHeader("set-cookie", added);
  const reply = await api.post("auth/login", { email: user.email, password: user.password });
  const [refresh, ...rest] = reply.headers.getSetCookie();
  assert.match(refresh ?? "", /HttpOnly/i);
  assert.deepEqual(rest.slice(-2), added);
});

test("a redirect is passed on, not followed", async () => {
  tap.onRequest = ({ path }, response) =>
    path.startsWith("/api/") && response.writeHead(302, { location: "/moved" }).end();
  const reply = await user.api.get("auth/me");
  assert.deepEqual([reply.status, reply.headers.get("location")], [302, "/moved"]);
  assert.ok(!tap.passed.some(({ path }) => path === "/moved"));
});

test("a proxy's error page becomes a 502 in the envelope", async () => {
  tap.onRequest = (_, response) => response.writeHead(503, { "content-type": "text/html" }).end("<h1>Down</h1>");
  expectError(await user.api.get("auth/me"), 502, "BAD_GATEWAY");
});

test("an origin that hangs gives 504, and one that is gone gives 502", async () => {
  Object.assign(lintel.stack.edgeVars, { LINTEL_ORIGIN_URL: lintel.stack.originUrl, LINTEL_ORIGIN_TIMEOUT_MS: "500" });
  await lintel.edge.restart();
  lintel.origin.freeze();
  expectError(await user.api.get("auth/me"), 504, "GATEWAY_TIMEOUT");
  lintel.stack.edgeVars.LINTEL_ORIGIN_TIMEOUT_MS = undefined;
  await lintel.origin.kill();
  await lintel.edge.restart();
  expectError(await user.api.get("auth/me"), 502, "BAD_GATEWAY");
  expectError(await api.post("auth/login", { email: user.email, password: user.password }), 502, "BAD_GATEWAY");
});
