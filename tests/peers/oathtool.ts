import { execFileSync } from "node:child_process";

/** What an authenticator app with this base32 secret shows at that time. */
export function totpAt(secret: string, timeMs: number): string {
  const now = `--now=@${Math.floor(timeMs / 1000)}`;
  return execFileSync("oathtool", ["--totp", "--base32", now, secret], { encoding: "utf8" }).trim();
}
