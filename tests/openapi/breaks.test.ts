import assert from "node:assert/strict";
import { test } from "node:test";
import type { Json } from "../support/index.ts";
import { breaksBetween } from "./breaks.ts";

/** A document, and handles on its parts. */
function sample(): Json {
  const json = (schema: Json) => ({ content: { "application/json": { schema } } });
  const object = (properties: Json, ...required: string[]): Json => ({ type: "object", properties, required });
  const thing = { $ref: "#/components/schemas/Thing" };
  const input = {
    title: { type: "string", maxLength: 10 },
    kind: { type: ["string", "null"], enum: ["a", "b", null] },
    count: { type: "integer", minimum: 1 },
  };
  const reply = {
    id: { type: "string", format: "uuid" },
    ok: { type: "boolean", const: true },
    note: { type: ["string", "null"] },
    state: { type: "string", enum: ["on"] },
    parent: { anyOf: [thing, { type: "null" }] },
    tags: { type: "array", items: { type: "string" } },
    counts: { type: "object", additionalProperties: { type: "integer" } },
  };
  const [body, Thing] = [object(input, "title"), object(reply, "id")];
  const query = { in: "query", name: "page", schema: { type: "integer" } };
  const post = {
    parameters: [{ in: "path", name: "id", required: true, schema: { type: "string" } }, query],
    requestBody: json(body),
    responses: { 200: json(thing), 404: {} },
    security: [{}, { bearer: [] }],
  };
  const paths = { "/things/{id}": { post, get: { responses: {} } } };
  const components = { schemas: { Thing }, securitySchemes: { bearer: { type: "http", scheme: "bearer" } } };
  return { document: { paths, components }, paths, post, query, body, input, Thing, reply };
}

function breaksAfter(change: (parts: Json) => unknown): string[] {
  const parts = sample();
  change(parts);
  return breaksBetween(sample().document, parts.document);
}

const set = Object.assign;

const BREAKS: [found: string, change: (parts: Json) => unknown][] = [
  ["POST /things/{id} is gone", ({ paths }) => delete paths["/things/{id}"]],
  ["GET /things/{id} is gone", ({ paths }) => delete paths["/things/{id}"].get],
  ["query page: is gone", ({ post }) => post.parameters.pop()],
  ["query page: is now required", ({ query }) => set(query, { required: true })],
  ["query page: no longer takes integer", ({ query }) => set(query.schema, { type: "boolean" })],
  [
    "header x-new: is now required",
    ({ post }) => post.parameters.push({ in: "header", name: "X-New", required: true }),
  ],
  ["body: is now required", ({ post }) => set(post.requestBody, { required: true })],
  ["body: application/json is gone", ({ post }) => delete post.requestBody],
  ["body.count: is gone", ({ input }) => delete input.count],
  ["body.count: is now required", ({ body }) => body.required.push("count")],
  ["body.count: its minimum has changed", ({ input }) => set(input.count, { minimum: 2 })],
  ["body.count: its maximum has changed", ({ input }) => set(input.count, { maximum: 9 })],
  ["body.title: its maxLength has changed", ({ input }) => set(input.title, { maxLength: 9 })],
  ["body.title: its minLength has changed", ({ input }) => set(input.title, { minLength: 1 })],
  ["body.title: its pattern has changed", ({ input }) => set(input.title, { pattern: "^a" })],
  ["body.title: its values have changed", ({ input }) => set(input.title, { enum: ["a"] })],
  ["body.kind: its values have changed", ({ input }) => input.kind.enum.shift()],
  ["body.kind: no longer takes null", ({ input }) => input.kind.type.pop()],
  ["body.*: no longer takes any type", ({ body }) => set(body, { additionalProperties: false })],
  ["404: is gone", ({ post }) => delete post.responses[404]],
  ["200: application/json is gone", ({ post }) => delete post.responses[200].content],
  ["200.note: is gone", ({ reply }) => delete reply.note],
  ["200.id: is no longer required", ({ Thing }) => Thing.required.pop()],
  ["200.id: may now be null", ({ reply }) => set(reply.id, { type: ["string", "null"] })],
  ["200.id: may now be integer", ({ reply }) => set(reply.id, { type: "integer" })],
  ["200.id: its format has changed", ({ reply }) => delete reply.id.format],
  ["200.ok: its values have changed", ({ reply }) => set(reply.ok, { const: false })],
  ["200.tags[]: may now be object", ({ reply }) => set(reply.tags.items, { type: "object" })],
  ["200.counts.*: may now be number", ({ reply }) => set(reply.counts.additionalProperties, { type: "number" })],
  ["200.parent: may now be string", ({ reply }) => reply.parent.anyOf.push({ type: "string" })],
  ["security: is tighter", ({ post }) => post.security.shift()],
  ["security: needs users:read", ({ post }) => set(post, { "x-permission": "users:read" })],
];

for (const [found, change] of BREAKS) {
  test(`a break is found: ${found}`, () => {
    const breaks = breaksAfter(change);
    assert.ok(
      breaks.some((line) => line.endsWith(found)),
      breaks.join("\n"),
    );
  });
}

test("additions, wider inputs, firmer replies and new names for the unseen break nothing", () => {
  const breaks = breaksAfter(({ document, paths, post, body, input, Thing, reply }) => {
    post.parameters.push({ in: "query", name: "size", schema: { type: "integer" } });
    set(post, { security: [], summary: "Reworded" });
    set(post.responses, { 409: {} });
    set(input, { extra: { type: "string" }, count: { type: ["number", "null"] } });
    set(input.title, { maxLength: 11 });
    input.kind.enum.push("c");
    body.required.pop();
    set(reply, { extra: { type: "string" }, note: { type: "string" } });
    reply.state.enum.push("off");
    Thing.required.push("extra", "note");
    post.parameters[0].name = "thingId";
    document.paths = { "/things/{thingId}": paths["/things/{id}"], "/others": { get: { responses: {} } } };
    Object.assign(document, JSON.parse(JSON.stringify(document).replaceAll("Thing", "Item")));
  });
  assert.deepEqual(breaks, []);
});
