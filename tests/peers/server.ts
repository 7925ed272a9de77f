import { chownSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import type { Command } from "../../launcher/stack/launch.ts";
import { type Account, unprivilegedAccount } from "../../launcher/stack/postgres-user.ts";
import { Service } from "../../launcher/stack/service.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/scratch.ts";
import { Logs } from "../support/logs.ts";

export interface Server {
  name: string;
  /** Fills the server's empty folder. Under root there is an account that owns it, for a server that refuses root. */
  prepare(folder: string, account?: Account): Command;
  isReady(): Promise<boolean>;
}

/** Runs someone else's server until the file or test ends. If it does not start, the error has its last lines. */
export async function startServer({ name, prepare, isReady }: Server): Promise<void> {
  const [folder, records] = [makeScratchFolder(), makeScratchFolder()];
  mkdirSync(join(records, "run"));
  const account = unprivilegedAccount();
  if (account) chownSync(folder, account.uid, account.gid);
  const service = new Service({ name, prepare: () => prepare(folder, account), isReady }, records, new Logs().add);
  after(async () => {
    await service.stop();
    for (const each of [folder, records]) removeScratchFolder(each);
  });
  await service.start();
}
