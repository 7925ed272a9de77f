import { type Creator, expectOk, type Json } from "../support/index.ts";

export type File = string | Buffer | FormData;

const post = (creator: Creator, path: string, file: File) =>
  creator.api.post(`creators/${creator.creatorId}/links/${path}`, typeof file === "string" ? Buffer.from(file) : file);

export const previewFile = (creator: Creator, file: File, query = "") => post(creator, `import/preview${query}`, file);
export const importFile = (creator: Creator, file: File, query = "") => post(creator, `import${query}`, file);

export async function previewRows(creator: Creator, file: File, query?: string): Promise<Json[]> {
  return expectOk(await previewFile(creator, file, query)).rows;
}

export const lines = (...rows: string[]) => rows.map((row) => `${row}\r\n`).join("");

/** For code pages of one byte a character. */
export function inCodePage(label: string, text: string): Buffer {
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  // Streaming, because Node otherwise reads windows-1252 as Latin-1.
  const characters = [...new TextDecoder(label).decode(bytes, { stream: true })];
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}
