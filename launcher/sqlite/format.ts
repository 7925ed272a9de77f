// SQLite's file format (https://sqlite.org/fileformat.html), as far as workerd uses it. Node 20 has no SQLite, and
// SQLite itself opens no file whose first page is lost.

export const PAGE = 4096;
export const MAGIC = "SQLite format 3\0";
/** The file's header comes before that of the first page. */
export const FILE_HEADER = 100;
export const TABLE_INTERIOR = 5;
export const TABLE_LEAF = 13;
/** The first four bytes of an overflow page name the next. */
export const OVERFLOW_BYTES = PAGE - 4;

/** What SQLite would not have written. */
export class Damage extends Error {}

export function isDamage(error: unknown): boolean {
  // A RangeError is an offset that leads out of its page.
  return error instanceof Damage || error instanceof RangeError || (error as NodeJS.ErrnoException).code === "EIO";
}

/** How much of a row stays in its leaf. The rest goes to overflow pages. */
export function localBytes(size: number): number {
  const [least, most] = [Math.floor(((PAGE - 12) * 32) / 255) - 23, PAGE - 35];
  if (size <= most) return size;
  const fitted = least + ((size - least) % OVERFLOW_BYTES);
  return fitted <= most ? fitted : least;
}

export function readVarint(bytes: Buffer, offset: number): [value: number, end: number] {
  let value = 0;
  for (let at = offset; at < offset + 8; at++) {
    const byte = bytes.readUInt8(at);
    value = value * 128 + (byte & 127);
    if (byte < 128) return [value, at + 1];
  }
  throw new Damage("a number is too large");
}

export function varint(value: number): Buffer {
  const bytes = [value % 128];
  for (let rest = Math.floor(value / 128); rest > 0; rest = Math.floor(rest / 128)) bytes.unshift(128 + (rest % 128));
  return Buffer.from(bytes);
}
