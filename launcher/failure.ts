// What the operator is told of a failure.
import { constants } from "node:os";

const FULL_DISK_REMEDY = "Free some space on it, enlarge it, or raise this user's quota.";
export const FULL_DISK = `The disk is full. ${FULL_DISK_REMEDY}`;

/** Node 20 has no name for EDQUOT. */
export function isDiskFull(error: unknown): boolean {
  const { errno = 0 } = (error ?? {}) as NodeJS.ErrnoException;
  return [constants.errno.ENOSPC, constants.errno.EDQUOT].includes(Math.abs(errno));
}

/** For a program whose `output` tells of a full disk, in the words of the C library or of SQLite. */
export function fullDiskAdvice(output: string): string | undefined {
  const isFull = /No space left on device|quota exceeded|disk is full/i.test(output);
  return isFull ? FULL_DISK : undefined;
}

export function causeOf(error: unknown): string {
  const { message, path = "a file" } = error as NodeJS.ErrnoException;
  return isDiskFull(error) ? `the disk is full, so ${path} cannot be written. ${FULL_DISK_REMEDY}` : message;
}
