import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { readJson } from "./data-folder.ts";
import { writePrivately } from "./write.ts";

export interface Secrets {
  edge: string;
  tracking: string;
  hash: string;
  encryptionKeys: string;
  postgresPassword: string;
}

const randomHex = (): string => randomBytes(32).toString("hex");

export function secretsFile(dataDir: string): string {
  return join(dataDir, "secrets.json");
}

export function storeSecrets(dataDir: string, secrets: Secrets): void {
  writePrivately(secretsFile(dataDir), `${JSON.stringify(secrets, null, 2)}\n`);
}

/** Generated on first use. */
export function loadSecrets(dataDir: string): Secrets {
  const stored = readJson<Secrets>(secretsFile(dataDir));
  if (stored) return stored;
  const secrets = {
    edge: randomHex(),
    tracking: randomHex(),
    hash: randomHex(),
    encryptionKeys: `1:${randomHex()}`,
    postgresPassword: randomHex(),
  };
  storeSecrets(dataDir, secrets);
  return secrets;
}
