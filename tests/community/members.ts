import assert from "node:assert/strict";
import { Api, expectOk, type Json, type Reply, type User } from "../support/index.ts";

type Member = Pick<User, "api">;

export const pdf = (words = "A licence") => Buffer.from(`%PDF-1.4\n% ${words}\n%%EOF\n`);

export const me = async ({ api }: Member): Promise<Json> => expectOk(await api.get("users/me"));

export const statusOf = async (user: User): Promise<string> => (await me(user)).verificationStatus;

export async function askToUpload({ api }: Member, contentType?: string) {
  const reply = await api.post("users/me/verify/upload", { documentType: "id_card", contentType });
  return expectOk(reply) as { uploadUrl: string; documentKey: string; expiresIn: number };
}

/** Follows a signed link, to the stack or to its bucket, with no login. */
function atLink(method: string, link: string, bytes?: Buffer, type?: string): Promise<Reply> {
  const { origin, pathname, search } = new URL(link);
  assert.match(origin, /^http:\/\/(localhost|127\.0\.0\.1):/);
  return new Api(origin).send(method, pathname + search, bytes, { headers: { "content-type": type } });
}

export const put = (link: string, bytes: Buffer, type = "application/pdf") => atLink("PUT", link, bytes, type);
export const view = (link: string) => atLink("GET", link);

export async function upload(user: Member, bytes: Buffer = pdf(), type?: string) {
  const slot = await askToUpload(user, type);
  const reply = await put(slot.uploadUrl, bytes, type);
  assert.equal(reply.status, 200, reply.text);
  return slot;
}

export const confirm = ({ api }: Member, documentKey: string, documentType = "id_card") =>
  api.post("users/me/verify/confirm", { documentKey, documentType });

/** Uploads and confirms a document, and returns the id that reviewers know it by. */
export async function submit(user: Member, bytes?: Buffer, type?: string): Promise<string> {
  return expectOk(await confirm(user, (await upload(user, bytes, type)).documentKey), 201).verificationId;
}

export const review = ({ api }: User, id: string, action: string, notes?: string) =>
  api.patch(`admin/verification/${id}/review`, { action, notes });

export async function verify(user: User, reviewer: User): Promise<void> {
  expectOk(await review(reviewer, await submit(user), "APPROVE"));
}

export async function viewLink({ api }: User, id: string): Promise<string> {
  return expectOk(await api.get(`admin/verification/${id}/document`)).viewUrl;
}
