// Writes a database of one table, a page at a time.
import { writeSync } from "node:fs";
import { FILE_HEADER, localBytes, MAGIC, OVERFLOW_BYTES, PAGE, TABLE_INTERIOR, TABLE_LEAF, varint } from "./format.ts";

/** That of the first table to be made in a database. */
export const FIRST_ROOT = 2;
/** SQLite keeps the page at 1 GiB for its locks. */
const LOCK_PAGE = 2 ** 30 / PAGE + 1;
/** So many fit in an interior page whatever their keys. */
const FAN_OUT = 256;

/** A number must be below 128. */
type Value = null | number | Buffer;

interface Child {
  page: number;
  lastKey: number;
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function record(values: Value[]): Buffer {
  const typeOf = (value: Value) => (value === null ? 0 : typeof value === "number" ? 1 : 13 + 2 * value.length);
  const types = Buffer.concat(values.map((value) => varint(typeOf(value))));
  const contents = values.flatMap((value) => (typeof value === "number" ? Buffer.of(value) : (value ?? [])));
  return Buffer.concat([varint(types.length + 1), types, ...contents]);
}

/** A leaf, unless it has a `lastChild`. */
function treePage(cells: Buffer[], { header = 0, lastChild = 0 } = {}): Buffer {
  const page = Buffer.alloc(PAGE);
  let start = PAGE;
  for (const [place, cell] of cells.entries()) {
    start -= cell.length;
    cell.copy(page, start);
    page.writeUInt16BE(start, header + (lastChild ? 12 : 8) + 2 * place);
  }
  page[header] = lastChild ? TABLE_INTERIOR : TABLE_LEAF;
  page.writeUInt16BE(cells.length, header + 3);
  page.writeUInt16BE(start, header + 5);
  if (lastChild) page.writeUInt32BE(lastChild, header + 8);
  return page;
}

function interiorPage(children: Child[]): Buffer {
  const cells = children.slice(0, -1).map(({ page, lastKey }) => Buffer.concat([uint32(page), varint(lastKey)]));
  return treePage(cells, { lastChild: children.at(-1)?.page });
}

function firstPage(name: string, sql: string, pageCount: number): Buffer {
  const row = record([...["table", name, name].map((text) => Buffer.from(text)), FIRST_ROOT, Buffer.from(sql)]);
  const page = treePage([Buffer.concat([varint(row.length), varint(1), row])], { header: FILE_HEADER });
  page.write(MAGIC, "latin1");
  page.writeUInt16BE(PAGE, 16);
  // With a write-ahead log, no reserved bytes, and the fixed payload fractions.
  page.set([2, 2, 0, 64, 32, 32], 18);
  page.writeUInt32BE(pageCount, 28);
  // The schema's version, its format, and UTF-8.
  page.writeUInt32BE(1, 40);
  page.writeUInt32BE(4, 44);
  page.writeUInt32BE(1, 56);
  return page;
}

export class TableBuilder {
  readonly #descriptor: number;
  readonly #leaves: Child[] = [];
  #pageCount = FIRST_ROOT;
  #cells: Buffer[] = [];
  #lastKey = 0;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  /** Keys must rise. The column that is the key is given as null. */
  add(key: number, values: Value[]): void {
    const row = record(values);
    const local = localBytes(row.length);
    const overflow = local < row.length ? [uint32(this.#writeOverflow(row.subarray(local)))] : [];
    const cell = Buffer.concat([varint(row.length), varint(key), row.subarray(0, local), ...overflow]);
    if ([...this.#cells, cell].reduce((used, { length }) => used + length + 2, 8) > PAGE) this.#endLeaf();
    this.#cells.push(cell);
    this.#lastKey = key;
  }

  finish(name: string, sql: string): void {
    if (this.#leaves.length === 0) this.#write(FIRST_ROOT, treePage(this.#cells));
    else {
      this.#endLeaf();
      let level = this.#leaves;
      while (level.length > FAN_OUT) level = this.#writeParents(level);
      this.#write(FIRST_ROOT, interiorPage(level));
    }
    this.#write(1, firstPage(name, sql, this.#pageCount));
  }

  /** Shared out evenly, since a page with one child is not valid. */
  #writeParents(level: Child[]): Child[] {
    const count = Math.ceil(level.length / FAN_OUT);
    const bound = (place: number) => Math.floor((place * level.length) / count);
    return Array.from({ length: count }, (_, place) => {
      const children = level.slice(bound(place), bound(place + 1));
      return { page: this.#append(interiorPage(children)), lastKey: children.at(-1)?.lastKey ?? 0 };
    });
  }

  #endLeaf(): void {
    this.#leaves.push({ page: this.#append(treePage(this.#cells)), lastKey: this.#lastKey });
    this.#cells = [];
  }

  /** From the end, so that each page knows the next. Returns the first. */
  #writeOverflow(bytes: Buffer): number {
    let next = 0;
    for (let part = Math.ceil(bytes.length / OVERFLOW_BYTES) - 1; part >= 0; part--) {
      next = this.#append(Buffer.concat([uint32(next), bytes.subarray(part * OVERFLOW_BYTES)], PAGE));
    }
    return next;
  }

  #append(page: Buffer): number {
    this.#pageCount += this.#pageCount + 1 === LOCK_PAGE ? 2 : 1;
    this.#write(this.#pageCount, page);
    return this.#pageCount;
  }

  #write(number: number, page: Buffer): void {
    // A write that meets a full disk stops short, and only the next one fails.
    for (let done = 0; done < PAGE; ) {
      done += writeSync(this.#descriptor, page, done, PAGE - done, (number - 1) * PAGE + done);
    }
  }
}
