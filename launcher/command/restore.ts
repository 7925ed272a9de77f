// A backup is of no use without its keys, so they move into the data folder with it.
import { readFileSync } from "node:fs";
import { type Env, say } from "../shell.ts";
import { secretsFile, storeSecrets } from "../stack/secrets.ts";
import type { Stack } from "../stack/stack.ts";
import { writePrivately } from "../stack/write.ts";
import type { Binary } from "./binary.ts";

/** `args` are those of `lintel restore`, whose only word that is no option is the file. */
export function keysOfBackup(binary: Binary, args: string[]): Env {
  const file = args.slice(1).filter((arg) => !arg.startsWith("--"));
  const lines = binary.read(["keys", "from-backup", "--", ...file]);
  return Object.fromEntries([...lines.matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]));
}

/** For after a restore has succeeded: one that is refused must leave the folder's own keys alone. */
export function adoptKeys({ dataDir, secrets, originEnv }: Stack, wasUsed: boolean): void {
  const { LINTEL_ENCRYPTION_KEYS: encryptionKeys = "", LINTEL_HASH_SECRET: hash = "" } = originEnv;
  if (encryptionKeys === secrets.encryptionKeys && hash === secrets.hash) return;
  if (wasUsed) {
    // They may be all that opens some other database.
    const copy = `${secretsFile(dataDir)}.before-${Date.now()}`;
    writePrivately(copy, readFileSync(secretsFile(dataDir)));
    say(`the folder's earlier keys are kept in ${copy}`);
  }
  storeSecrets(dataDir, { ...secrets, encryptionKeys, hash });
}
