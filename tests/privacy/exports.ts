import assert from "node:assert/strict";
import { unzipSync } from "fflate";
import { download } from "../support/images.ts";
import { expectOk, type Lintel, type User, waitFor } from "../support/index.ts";

export function waitForExport({ api }: Pick<User, "api">, id: string) {
  return waitFor("the export", async () => {
    const request = expectOk(await api.get(`gdpr/export/${id}/status`));
    return request.status === "COMPLETED" && request;
  });
}

/** Asks for an export and waits for its link. */
export async function finishedExport(user: Pick<User, "api">) {
  const { id } = expectOk(await user.api.post("gdpr/export"));
  await waitForExport(user, id);
  const link: { downloadUrl: string; expiresAt: string } = expectOk(await user.api.get(`gdpr/export/${id}/download`));
  return { id, ...link };
}

export async function unzip(lintel: Lintel, url: string): Promise<Map<string, Buffer>> {
  const reply = await download(lintel, url);
  assert.equal(reply.status, 200, reply.text);
  return new Map(Object.entries(unzipSync(reply.bytes)).map(([name, bytes]) => [name, Buffer.from(bytes)]));
}
