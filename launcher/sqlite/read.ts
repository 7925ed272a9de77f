// Reads tables from pages that may be damaged.
import {
  Damage,
  FILE_HEADER,
  isDamage,
  localBytes,
  MAGIC,
  OVERFLOW_BYTES,
  PAGE,
  readVarint,
  TABLE_INTERIOR,
  TABLE_LEAF,
} from "./format.ts";
import type { Pages } from "./pages.ts";

/** The bytes of each column that holds text or a whole number. */
export type Row = (Buffer | undefined)[];

/** By serial type, below those of blobs and texts. */
const NUMBER_BYTES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];
/** Well above workerd's limit, so that a damaged size allocates little. */
const MAX_ROW_BYTES = 16 << 20;

function readPayload(pages: Pages, leaf: Buffer, cell: number): Buffer {
  const [size, keyAt] = readVarint(leaf, cell);
  if (size > MAX_ROW_BYTES) throw new Damage("a row is too large");
  const [, start] = readVarint(leaf, keyAt);
  const payload = Buffer.alloc(size);
  const local = localBytes(size);
  if (leaf.copy(payload, 0, start, start + local) < local) throw new Damage("a row leaves its page");
  let next = local < size ? leaf.readUInt32BE(start + local) : 0;
  for (let filled = local; filled < size; filled += OVERFLOW_BYTES) {
    const page = pages.read(next);
    page.copy(payload, filled, 4);
    next = page.readUInt32BE(0);
  }
  return payload;
}

function parseRow(payload: Buffer): Row {
  const row: Row = [];
  const [headerSize, typesAt] = readVarint(payload, 0);
  let valueAt = headerSize;
  for (let at = typesAt; at < headerSize; ) {
    const [type, next] = readVarint(payload, at);
    const size = NUMBER_BYTES[type] ?? Math.floor((type - 12) / 2);
    const isRead = (type >= 13 && type % 2 === 1) || (type >= 1 && type <= 6);
    row.push(isRead ? payload.subarray(valueAt, valueAt + size) : undefined);
    [at, valueAt] = [next, valueAt + size];
  }
  if (valueAt !== payload.length) throw new Damage("a row's columns do not add up");
  return row;
}

function unlessDamaged<T>(read: () => T, onDamage?: (error: Error) => void): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!isDamage(error)) throw error;
    onDamage?.(error as Error);
    return undefined;
  }
}

/** Visits a table's rows in order. A page or row that is damaged goes to `onDamage`, and the rest are still visited. */
export function readTable(
  pages: Pages,
  root: number,
  visit: (row: Row) => void,
  onDamage: (error: Error) => void,
  seen = new Set<number>(),
): void {
  const guarded = <T>(read: () => T) => unlessDamaged(read, onDamage);
  const open = (number: number) => {
    if (seen.has(number)) throw new Damage(`page ${number} is used twice`);
    seen.add(number);
    const [page, header] = [pages.read(number), number === 1 ? FILE_HEADER : 0];
    const isLeaf = page[header] === TABLE_LEAF;
    if (!isLeaf && page[header] !== TABLE_INTERIOR) throw new Damage(`page ${number} is not of a table`);
    const pointers = header + (isLeaf ? 8 : 12);
    const cells = Array.from({ length: page.readUInt16BE(header + 3) }, (_, at) =>
      page.readUInt16BE(pointers + 2 * at),
    );
    return { page, isLeaf, cells: isLeaf ? cells : [...cells, header + 8] };
  };
  const descend = (number: number | undefined): void => {
    const node = number === undefined ? undefined : guarded(() => open(number));
    if (!node) return;
    for (const cell of node.cells) {
      if (node.isLeaf) {
        const row = guarded(() => parseRow(readPayload(pages, node.page, cell)));
        if (row) visit(row);
      } else descend(guarded(() => node.page.readUInt32BE(cell)));
    }
  };
  descend(root);
}

/** Throws unless every page above a table's rows can be read. Few are, however large the table. */
export function requireBranches(pages: Pages, root: number): void {
  const isLeaf = (number: number) => pages.read(number)[0] === TABLE_LEAF;
  const childrenOf = (number: number) => {
    const page = pages.read(number);
    if (page[0] !== TABLE_INTERIOR) throw new Damage(`page ${number} is lost, and with it the way to others`);
    const cells = Array.from({ length: page.readUInt16BE(3) }, (_, at) => page.readUInt16BE(12 + 2 * at));
    return [...cells, 8].map((cell) => page.readUInt32BE(cell));
  };
  // All rows lie at one depth. Two pages are asked, since one may be damaged.
  for (let level = [root], depth = 0; !level.slice(0, 2).some(isLeaf); depth++) {
    if (depth > 20 || level.length > pages.count) throw new Damage("a table's pages lead in a circle");
    level = level.flatMap(childrenOf);
  }
}

/** The pages that hold rows and are in use, whichever table leads to them. None, if that cannot be told. */
export function* leavesInUse(pages: Pages): Generator<number> {
  const [header, free] = [pages.read(1), new Set<number>()];
  if (header.toString("latin1", 0, MAGIC.length) !== MAGIC) return;
  const isLeaf = (number: number) => unlessDamaged(() => pages.read(number)[0] === TABLE_LEAF);
  unlessDamaged(() => {
    for (let number = header.readUInt32BE(32); number !== 0 && !free.has(number); ) {
      const trunk = pages.read(number);
      free.add(number);
      for (let at = 0; at < trunk.readUInt32BE(4); at++) free.add(trunk.readUInt32BE(8 + 4 * at));
      number = trunk.readUInt32BE(0);
    }
  });
  if (free.size !== header.readUInt32BE(36)) return;
  for (let number = 2; number <= pages.count; number++) if (!free.has(number) && isLeaf(number)) yield number;
}

/** Throws what would keep SQLite from opening the database and reading its schema, or from finding the rows of a
 * `vital` table. */
export function requireSchema(pages: Pages, vital: string[]): void {
  const header = pages.read(1);
  if (header.toString("latin1", 0, MAGIC.length) !== MAGIC) throw new Damage("its header is lost");
  const pageSize = header.readUInt16BE(16);
  // A sound file that is laid out otherwise is for SQLite to judge.
  if (pageSize !== PAGE && [1, 512, 1024, 2048, 8192, 16_384, 32_768].includes(pageSize)) return;
  const isSound = pageSize === PAGE && header.readUInt8(19) <= 2 && header.toString("hex", 21, 24) === "402020";
  if (!isSound || header.readUInt32BE(44) > 4) throw new Damage("its header is damaged");
  if (header[20] !== 0) return;
  const isCountCurrent = header.readUInt32BE(24) === header.readUInt32BE(92);
  if (isCountCurrent && header.readUInt32BE(28) > pages.count) throw new Damage("it is cut short");

  const refuse = () => {
    throw new Damage("its schema is damaged");
  };
  const check = ([type, name, , root, sql]: Row) => {
    // An index that SQLite makes by itself has no statement.
    const isSound = sql ? /^CREATE [^\0]+$/i.test(String(sql)) : String(type) === "index";
    if (!isSound) refuse();
    if (root && vital.includes(String(name))) requireBranches(pages, root.readUIntBE(0, root.length));
  };
  readTable(pages, 1, check, refuse);
}
