import assert from "node:assert/strict";
import type { Json, Reply } from "./api.ts";

const describe = (reply: Reply): string => `${reply.request} answered ${reply.status} ${reply.text.slice(0, 600)}`;

/** Checks the success envelope and returns its `data`. */
export function expectOk(reply: Reply, status = 200): Json {
  assert.equal(reply.status, status, `wanted ${status}, but ${describe(reply)}`);
  assert.equal(reply.body?.success, true, `wanted the success envelope, but ${describe(reply)}`);
  return reply.data;
}

export function expectNoContent(reply: Reply): void {
  assert.deepEqual([reply.status, reply.text], [204, ""], `wanted 204 and no body, but ${describe(reply)}`);
}

/** Checks the whole failure envelope and returns its `error`. */
export function expectError(reply: Reply, status: number, code?: string): Json {
  const { error } = reply;
  assert.equal(reply.status, status, `wanted ${status}, but ${describe(reply)}`);
  assert.equal(reply.body?.success, false, `wanted the failure envelope, but ${describe(reply)}`);
  if (code) assert.equal(error.code, code, `wanted ${code}, but ${describe(reply)}`);
  for (const field of ["code", "message", "i18nKey", "correlationId"]) {
    assert.ok(typeof error[field] === "string" && error[field], `wanted error.${field}, but ${describe(reply)}`);
  }
  assert.equal(error.details?.constructor, Object, `wanted error.details as an object, but ${describe(reply)}`);
  assert.equal(error.correlationId, reply.headers.get("x-request-id"));
  return error;
}

/** Checks that exactly these fields were refused. */
export function expectInvalid(reply: Reply, ...fields: string[]): void {
  const { details } = expectError(reply, 400, "VALIDATION_FAILED");
  const refused = new Set(details.fields?.map(({ field }: { field: string }) => field));
  assert.deepEqual(refused, new Set(fields), `wanted ${fields.join(", ")} refused, but ${describe(reply)}`);
}
