// A database's write-ahead log, where its latest rows are. SQLite takes a bad frame for the log's end, and says nothing.
import * as fs from "node:fs";
import { endianness } from "node:os";
import { PAGE } from "./format.ts";

const MAGIC = 0x377f0682;
const HEADER = 32;
const FRAME_HEADER = 24;

export interface Log {
  /** Where each page's latest readable version is. */
  offsets: Map<number, number>;
  /** Of the database's pages, after the last commit. */
  count?: number;
  /** Whether SQLite would silently lose something that was committed. */
  isDamaged: boolean;
}

export function readAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, position));
}

/** Each sum goes on from the one before it. */
function addsUp(before: Buffer, parts: Buffer[], sum: Buffer, isLittleEndian: boolean): boolean {
  let [first, second] = [before.readInt32BE(0), before.readInt32BE(4)];
  for (const part of parts) {
    const words = new DataView(part.buffer, part.byteOffset, part.length);
    for (let at = 0; at < part.length; at += 8) {
      first = (first + words.getInt32(at, isLittleEndian) + second) | 0;
      second = (second + words.getInt32(at + 4, isLittleEndian) + first) | 0;
    }
  }
  return first === sum.readInt32BE(0) && second === sum.readInt32BE(4);
}

/** The log's index outlives a kill, and knows how many frames were committed, and under which salt. */
function readIndex(index: Buffer): { frames: number; salt: Buffer } | undefined {
  const isWhole = index.length >= 96 && index[12] === 1 && index.subarray(0, 48).equals(index.subarray(48, 96));
  return isWhole ? { frames: index[`readUInt32${endianness()}`](16), salt: index.subarray(32, 40) } : undefined;
}

/** Reads on past a bad frame. Frames with another salt are of an earlier use of the file. */
export function readLog(log: number, index: Buffer): Log {
  const found: Log = { offsets: new Map(), isDamaged: false };
  const [header, indexed, size] = [readAt(log, 0, HEADER), readIndex(index), fs.fstatSync(log).size];
  if (size < HEADER + FRAME_HEADER + PAGE) return found;
  const hasMagic = (header.readUInt32BE(0) & ~1) === MAGIC;
  const isLittleEndian = hasMagic ? header.readUInt32BE(0) === MAGIC : endianness() === "LE";
  const hasHeader = hasMagic && addsUp(Buffer.alloc(8), [header.subarray(0, 24)], header.subarray(24), isLittleEndian);
  if (hasHeader && header.readUInt32BE(8) !== PAGE) return found;
  const secondSalt = () => readAt(log, HEADER + FRAME_HEADER + PAGE + 8, 8);
  const salt = hasHeader ? header.subarray(16, 24) : (indexed?.salt ?? secondSalt());

  const uncommitted = new Map<number, number>();
  let [before, hasGap, committed] = [hasHeader ? header.subarray(24) : undefined, !hasHeader, 0];
  for (let at = HEADER, number = 1; at + FRAME_HEADER + PAGE <= size; at += FRAME_HEADER + PAGE, number++) {
    const frame = readAt(log, at, FRAME_HEADER + PAGE);
    const [isOurs, sum] = [frame.subarray(8, 16).equals(salt) && frame.readUInt32BE(0) > 0, frame.subarray(16, 24)];
    const parts = [frame.subarray(0, 8), frame.subarray(FRAME_HEADER)];
    // After a frame whose own header is lost, the next cannot be checked.
    const isGood: boolean = isOurs && (before === undefined || addsUp(before, parts, sum, isLittleEndian));
    before = isOurs ? sum : undefined;
    hasGap ||= !isGood;
    if (!isGood) continue;
    uncommitted.set(frame.readUInt32BE(0), at + FRAME_HEADER);
    if (frame.readUInt32BE(4) === 0) continue;
    [found.count, found.isDamaged, committed] = [frame.readUInt32BE(4), hasGap, number];
    for (const [page, offset] of uncommitted) found.offsets.set(page, offset);
    uncommitted.clear();
  }
  if (indexed?.salt.equals(salt) && indexed.frames > committed) found.isDamaged = true;
  return found;
}
