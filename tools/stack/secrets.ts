import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { readJson, writePrivately } from "./data-folder.ts";

export interface Secrets {
  edge: string;
  tracking: string;
  hash: string;
  encryptionKeys: string;
  postgresPassword: string;
}

const randomHex = (): string => randomBytes(32).toString("hex");

/** Generated on first use. */
export function loadSecrets(dataDir: string): Secrets {
  const path = join(dataDir, "secrets.json");
  const stored = readJson<Secrets>(path);
  if (stored) return stored;
  const secrets = {
    edge: randomHex(),
    tracking: randomHex(),
    hash: randomHex(),
    encryptionKeys: `1:${randomHex()}`,
    postgresPassword: randomHex(),
  };
  writePrivately(path, `${JSON.stringify(secrets, null, 2)}\n`);
  return secrets;
}
