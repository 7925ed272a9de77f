// A database's pages as SQLite would see them: the file's, overlaid with what its write-ahead log has committed.
import * as fs from "node:fs";
import { Damage, PAGE } from "./format.ts";
import { readAt, readLog } from "./log.ts";

export interface Pages {
  count: number;
  /** Then some pages may be out of date. */
  isLogDamaged: boolean;
  /** From 1. */
  read(number: number): Buffer;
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
  const beside = (ending: string) => (fs.existsSync(path + ending) ? path + ending : "/dev/null");
  const index = withFile(beside("-shm"), (file) => readAt(file, 0, 96));
  return withFile(path, (file) =>
    withFile(beside("-wal"), (log) => {
      const { offsets, isDamaged, count = Math.ceil(fs.fstatSync(file).size / PAGE) } = readLog(log, index);
      const read = (number: number) => {
        if (number < 1 || number > count) throw new Damage(`there is no page ${number}`);
        const offset = offsets.get(number);
        const page = offset ? readAt(log, offset, PAGE) : readAt(file, (number - 1) * PAGE, PAGE);
        if (page.length < PAGE) throw new Damage("it is cut short");
        return page;
      };
      return use({ count, isLogDamaged: isDamaged, read });
    }),
  );
}
