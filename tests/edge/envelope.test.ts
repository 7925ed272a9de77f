import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { promisify } from "node:util";
import { sessionBody } from "../support/beacons.ts";
import { expectError, expectInvalid, expectOk, type Reply, startLintel, waitFor } from "../support/index.ts";

const LISTED = "https://app.example.com";

const lintel = await startLintel({ settings: { "cors.allowed_origins": [LISTED] } });
const { api } = lintel;
const creator = await lintel.creator();

const CHUNKED = { headers: { "content-length": undefined, "transfer-encoding": "chunked" } };
const LOGIN = { email: "nobody@example.com", password: "Wrong-password-1" };

function padded(body: object, bytes: number): string {
  const text = JSON.stringify(body);
  return text + " ".repeat(bytes - text.length);
}

function nested(depth: number): string {
  return `${"[".repeat(depth)}${"]".repeat(depth)}`;
}

function repliesOfEveryKind(): Promise<Reply[]> {
  return Promise.all([
    api.get("/health"),
    api.get(`/${creator.username}`),
    api.get("/no-such-page"),
    api.get("no/such/route"),
    api.get("auth/me"),
    api.post("analytics/session", sessionBody()),
    api.send("OPTIONS", "auth/login"),
    api.post("auth/login", {}),
    creator.api.get("auth/me"),
  ]);
}

test("an unknown API path is 404, and a wrong method is 405 with the right ones", async () => {
  expectError(await api.get("no/such/route"), 404, "NOT_FOUND");
  const reply = await api.get("analytics/session");
  expectError(reply, 405, "METHOD_NOT_ALLOWED");
  assert.equal(reply.headers.get("allow"), "POST");
});

test("every reply has a request id of its own", async () => {
  const ids = (await repliesOfEveryKind()).map((reply) => reply.headers.get("x-request-id"));
  assert.ok(ids.every(Boolean));
  assert.equal(new Set(ids).size, ids.length);
});

test("a forwarded request has one id in its reply and in both logs, whatever the client claims", async () => {
  const headers = { "x-request-id": "mine", "x-lintel-request-id": "mine" };
  const { correlationId } = expectError(await api.post("auth/login", LOGIN, { headers }), 401);
  assert.notEqual(correlationId, "mine");
  for (const part of ["edge", "origin"]) {
    await waitFor(`the id in the ${part}'s log`, () => JSON.stringify(lintel.logs.json(part)).includes(correlationId));
  }
});

test("every reply carries the security headers", async () => {
  for (const { request, headers } of await repliesOfEveryKind()) {
    assert.equal(headers.get("x-content-type-options"), "nosniff", request);
    assert.equal(headers.get("x-frame-options"), "DENY", request);
    assert.match(headers.get("content-security-policy") ?? "", /default-src 'none'/, request);
    assert.doesNotMatch(headers.get("content-security-policy") ?? "", /script-src[^;]*unsafe/, request);
    assert.match(headers.get("cache-control") ?? "", /no-store|no-cache/, request);
    assert.ok(headers.has("referrer-policy"), request);
  }
});

for (const [framing, options] of [
  ["announced", {}],
  ["chunked", CHUNKED],
] as const) {
  test(`a beacon may be 16 KB and no more (${framing})`, async () => {
    assert.ok(expectOk(await api.post("analytics/session", padded(sessionBody(), 16_384), options)).id);
    const error = expectError(await api.post("analytics/session", padded(sessionBody(), 16_385), options), 413);
    assert.match(error.message, /16 KB/);
  });

  test(`other JSON may be 256 KB and no more (${framing})`, async () => {
    expectInvalid(await api.post("auth/login", padded({}, 262_144), options), "email", "password");
    const error = expectError(await api.post("auth/login", padded({}, 262_145), options), 413);
    assert.match(error.message, /256 KB/);
  });
}

test("a client that sends all of a large body before it reads gets to see why it was refused", async () => {
  const body = Buffer.alloc(20 * 2 ** 20);
  for (const [path, token, status] of [
    ["uploads/image", creator.api.defaults.token, 413],
    ["uploads/image", "expired", 401],
    ["no/such/route", "", 404],
  ] as const) {
    const socket = connect(Number(new URL(api.url).port), "127.0.0.1").on("error", () => {});
    const headers = `host: localhost\r\nauthorization: Bearer ${token}\r\ncontent-length: ${body.length}`;
    socket.write(`POST /api/v1/${path} HTTP/1.1\r\n${headers}\r\n\r\n`);
    await promisify<Buffer, void>(socket.write).call(socket, body);
    assert.match(String(await once(socket, "data")), new RegExp(`^HTTP/1.1 ${status} `));
    socket.destroy();
  }
});

test("JSON nests at most 32 deep, at the edge and at the origin", async () => {
  const withDepth = (body: object, depth: number) => `${JSON.stringify(body).slice(0, -1)},"x":${nested(depth - 1)}}`;
  expectOk(await api.post("analytics/session", withDepth(sessionBody(), 32)));
  expectError(await api.post("auth/login", withDepth(LOGIN, 32)), 401);
  for (const path of ["analytics/session", "auth/login"]) {
    for (const depth of [33, 7_000]) {
      const error = expectError(await api.post(path, withDepth(LOGIN, depth)), 400, "VALIDATION_FAILED");
      assert.match(error.message, /32/);
    }
  }
});

test("a body that is no JSON object is refused by name", async () => {
  for (const path of ["analytics/session", "auth/login"]) {
    for (const body of ["{", "[]", "null", '"text"', "a=b", Buffer.from([0xff, 0xfe, 0x00])]) {
      expectInvalid(await api.post(path, body, { headers: { "content-type": "application/json" } }), "body");
    }
  }
});

test("beacons allow any origin, without credentials, in errors too", async () => {
  const headers = { origin: "https://anywhere.example", "access-control-request-method": "PATCH" };
  const preflight = await api.send("OPTIONS", "analytics/pageview/1/leave", undefined, { headers });
  assert.equal(preflight.status, 204);
  assert.match(preflight.headers.get("access-control-allow-methods") ?? "", /PATCH/);
  assert.match(preflight.headers.get("access-control-allow-headers") ?? "", /content-type/);
  const accepted = await api.post("analytics/session", sessionBody(), { headers });
  for (const reply of [preflight, accepted, await api.post("analytics/session", {}, { headers })]) {
    assert.equal(reply.headers.get("access-control-allow-origin"), "*");
    assert.equal(reply.headers.get("access-control-allow-credentials"), null);
  }
});

test("other routes allow only the operator's origins, with credentials", async () => {
  for (const origin of [LISTED, `${LISTED}.evil.example`, "http://app.example.com", "null"]) {
    const options = { headers: { origin } };
    const preflight = await api.send("OPTIONS", "auth/me", undefined, options);
    for (const { headers } of [
      preflight,
      await api.get("auth/me", options),
      await creator.api.get("auth/me", options),
    ]) {
      assert.equal(headers.get("access-control-allow-origin"), origin === LISTED ? LISTED : null);
      assert.equal(headers.get("access-control-allow-credentials"), origin === LISTED ? "true" : null);
      assert.match(headers.get("vary") ?? "", /origin/i);
    }
  }
});
