import assert from "node:assert/strict";

/** Checks that a browser was sent to this consent page, by this client, and returns what it asks for. */
export function readRequest(url: string, page: string, clientId: string): URLSearchParams {
  const { origin, pathname, searchParams } = new URL(url);
  assert.equal(origin + pathname, page);
  assert.deepEqual([searchParams.get("client_id"), searchParams.get("response_type")], [clientId, "code"]);
  return searchParams;
}

export function answerTo(request: URLSearchParams, code: string): URLSearchParams {
  return new URLSearchParams({ code, state: request.get("state") ?? "" });
}
