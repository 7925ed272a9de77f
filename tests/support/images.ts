import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import sharp, { type Sharp } from "sharp";
import type { User } from "../../tools/client/accounts.ts";
import type { Reply } from "../../tools/client/api.ts";
import { expectOk } from "../../tools/client/expect.ts";
import type { Lintel } from "./lintel.ts";

export function canvas(width: number, height: number, background = "red"): Sharp {
  return sharp({ create: { width, height, channels: 3, background } });
}

export function imageForm(bytes: Buffer, name = "photo.png", type = "image/png"): FormData {
  const form = new FormData();
  form.append("file", new Blob([new Uint8Array(bytes)], { type }), name);
  return form;
}

/** Uploads a small image, and returns its URL. */
export async function uploadImage(user: Pick<User, "api">): Promise<string> {
  const form = imageForm(await canvas(8, 8).png().toBuffer());
  return expectOk(await user.api.post("uploads/image", form), 201).url;
}

/** Follows a link of this stack's as someone who is not logged in. */
export function download(lintel: Lintel, url: string): Promise<Reply> {
  const { origin, pathname, search } = new URL(url);
  if (origin !== lintel.url) throw new Error(`${url} is not at ${lintel.url}`);
  return lintel.api.get(pathname + search);
}

/** What local storage holds, by key. */
export function storedFiles(lintel: Lintel): string[] {
  const folder = join(lintel.dataDir, "files");
  if (!existsSync(folder)) return [];
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((file) => join(file.parentPath, file.name).slice(folder.length + 1)).sort();
}
