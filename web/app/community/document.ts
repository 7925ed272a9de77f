import { api, data } from "../api/client.ts";
import { Failure } from "../api/failure.ts";

export const CONTENT_TYPES = ["application/pdf", "image/jpeg", "image/png"] as const;
const MAX_BYTES = 10 * 1024 * 1024;

/** The file goes straight to where it is stored, which may be another host. So it carries no login. */
export async function submitDocument(file: File, documentType: string): Promise<void> {
  const contentType = CONTENT_TYPES.find((type) => type === file.type);
  if (!contentType) throw new Failure("app.document_type");
  if (file.size > MAX_BYTES) throw new Failure("app.document_too_large");

  const body = { documentType, contentType };
  const { uploadUrl, documentKey } = await data(api.POST("/api/v1/users/me/verify/upload", { body }));
  const upload = { method: "PUT", body: file, headers: { "content-type": contentType }, credentials: "omit" } as const;
  const reply = await fetch(uploadUrl, upload).catch(() => undefined);
  if (!reply?.ok) {
    // A server that is busy or full is no fault of the connection.
    const refusal = reply && (await Failure.fromReply(reply));
    throw refusal?.mayPass ? refusal : new Failure("app.document_not_stored");
  }
  await api.POST("/api/v1/users/me/verify/confirm", { body: { documentKey, documentType } });
}
