import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { requirePrograms } from "../../tools/programs.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/scratch.ts";

export interface Certificate {
  key: string;
  cert: string;
}

export interface Authority {
  /** Its own certificate, for SSL_CERT_FILE. */
  file: string;
  /** For a name such as "DNS:mail.test" or "IP:127.0.0.1". */
  issue(name: string): Certificate;
}

/** A certificate authority that nobody trusts yet. It is removed when the file or test ends. */
export async function makeAuthority(): Promise<Authority> {
  await requirePrograms(["openssl"], "Testing TLS");
  const folder = makeScratchFolder();
  after(() => removeScratchFolder(folder));

  function certify(name: string, options: string[]): Certificate {
    const [key, cert] = [join(folder, `${name}.key`), join(folder, `${name}.pem`)];
    const request = ["req", "-x509", "-days", "2", "-subj", `/CN=${randomUUID()}`, "-out", cert];
    const newKey = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", key];
    execFileSync("openssl", [...request, ...newKey, ...options], { cwd: folder, stdio: "pipe" });
    return { key: readFileSync(key, "utf8"), cert: readFileSync(cert, "utf8") };
  }

  certify("authority", []);
  const signed = ["-CA", "authority.pem", "-CAkey", "authority.key", "-addext", "basicConstraints=CA:FALSE"];
  return {
    file: join(folder, "authority.pem"),
    issue: (name) => certify("server", [...signed, "-addext", `subjectAltName=${name}`]),
  };
}
