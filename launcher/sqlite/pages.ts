// A database's pages as SQLite would see them: the file's, overlaid with what its write-ahead log has committed.
import * as fs from "node:fs";
import { Damage, PAGE } from "./format.ts";

const LOG_MAGIC = 0x377f0682;
const LOG_HEADER = 32;
const FRAME_HEADER = 24;

export interface Pages {
  count: number;
  /** From 1. */
  read(number: number): Buffer;
}

function readAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, position));
}

/** Where each page's latest version is, and how many pages there then are. The log ends at its first bad frame. */
function readLog(log: number): { offsets: Map<number, number>; count?: number } {
  const [offsets, uncommitted] = [new Map<number, number>(), new Map<number, number>()];
  const header = readAt(log, 0, LOG_HEADER);
  if (header.length < LOG_HEADER || (header.readUInt32BE(0) & ~1) !== LOG_MAGIC) return { offsets };
  const isLittleEndian = header.readUInt32BE(0) === LOG_MAGIC;
  let [first, second] = [0, 0];
  const addsUpTo = (sum: Buffer, ...parts: Buffer[]) => {
    for (const part of parts) {
      const words = new DataView(part.buffer, part.byteOffset, part.length);
      for (let at = 0; at < part.length; at += 8) {
        first = (first + words.getInt32(at, isLittleEndian) + second) | 0;
        second = (second + words.getInt32(at + 4, isLittleEndian) + first) | 0;
      }
    }
    return first === sum.readInt32BE(0) && second === sum.readInt32BE(4);
  };
  if (!addsUpTo(header.subarray(24), header.subarray(0, 24))) return { offsets };

  let count: number | undefined;
  for (let at = LOG_HEADER; ; at += FRAME_HEADER + PAGE) {
    const frame = readAt(log, at, FRAME_HEADER + PAGE);
    const isOfThisLog = frame.length === FRAME_HEADER + PAGE && frame.subarray(8, 16).equals(header.subarray(16, 24));
    if (!isOfThisLog || !addsUpTo(frame.subarray(16), frame.subarray(0, 8), frame.subarray(FRAME_HEADER))) break;
    uncommitted.set(frame.readUInt32BE(0), at + FRAME_HEADER);
    if (frame.readUInt32BE(4) === 0) continue;
    count = frame.readUInt32BE(4);
    for (const [number, offset] of uncommitted) offsets.set(number, offset);
    uncommitted.clear();
  }
  return { offsets, count };
}

function withFile<T>(path: string, use: (descriptor: number) => T): T {
  const descriptor = fs.openSync(path, "r");
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Only reads, and takes no lock, so nothing else may have the database open. */
export function withPages<T>(path: string, use: (pages: Pages) => T): T {
  const logPath = fs.existsSync(`${path}-wal`) ? `${path}-wal` : "/dev/null";
  return withFile(path, (file) =>
    withFile(logPath, (log) => {
      const { offsets, count = Math.ceil(fs.fstatSync(file).size / PAGE) } = readLog(log);
      const read = (number: number) => {
        if (number < 1 || number > count) throw new Damage(`there is no page ${number}`);
        const offset = offsets.get(number);
        const page = offset ? readAt(log, offset, PAGE) : readAt(file, (number - 1) * PAGE, PAGE);
        if (page.length < PAGE) throw new Damage("it is cut short");
        return page;
      };
      return use({ count, read });
    }),
  );
}
