import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { CONDA_PINS, condaPrograms } from "../../tools/build/conda.ts";
import { startServer } from "./server.ts";

export interface Bucket {
  /** The settings that make Lintel use it, with a key that may read and write, and may not list. */
  settings: Record<string, string>;
  endpoint: string;
  keys(): Promise<string[]>;
  /** Past the S3 interface, so that no signing of ours is involved. */
  put(key: string, bytes: Buffer): Promise<void>;
}

/** As AWS's do, it has characters that a URL must escape. */
export const SECRET_KEY = "test/secret+key=";
/** With the same secret. */
export const READ_ONLY_KEY = "read-only-key";
const ACCESS_KEY = "test-access-key";

const IDENTITIES = [
  { name: "lintel", credentials: [{ accessKey: ACCESS_KEY, secretKey: SECRET_KEY }], actions: ["Read", "Write"] },
  { name: "reader", credentials: [{ accessKey: READ_ONLY_KEY, secretKey: SECRET_KEY }], actions: ["Read"] },
  // For `keys`. A request with a bad signature is refused, not taken for anonymous.
  { name: "anonymous", actions: ["List"] },
];

/** SeaweedFS, which checks signatures, with one empty bucket. It is stopped when the file ends. */
export async function startBucket(name: string): Promise<Bucket> {
  const flags = ["-s3", "-s3.config=identities.json", "-s3.port.iceberg=0", "-master.telemetry=false"];
  flags.push("-dir=.", `-ip=${LOOPBACK}`, `-ip.bind=${LOOPBACK}`, "-master.peers=none");
  flags.push("-volume.minFreeSpace=0", "-filer.localSocket=filer.sock", "-s3.localSocket=s3.sock");
  const urls: Record<string, string> = {};
  for (const part of ["master", "volume", "filer", "s3"]) {
    const [port, grpcPort] = [await reservePort(), await reservePort()];
    flags.push(`-${part}.port=${port}`, `-${part}.port.grpc=${grpcPort}`);
    urls[part] = `http://${LOOPBACK}:${port}`;
  }
  const [endpoint = "", bucketFolder] = [urls.s3, `${urls.filer}/buckets/${name}/`];
  const list = () => fetch(`${endpoint}/${name}?list-type=2`);

  await startServer({
    name: "seaweedfs",
    prepare(cwd) {
      writeFileSync(join(cwd, "identities.json"), JSON.stringify({ identities: IDENTITIES }));
      const file = join(condaPrograms(CONDA_PINS.seaweedfs), "weed");
      // Without this process's variables, from which it would take AWS keys.
      return { file, args: ["-logtostderr", "server", ...flags], cwd, env: {}, stopSignal: "SIGKILL" };
    },
    async isReady() {
      await fetch(bucketFolder, { method: "POST" });
      return (await list()).ok;
    },
  });

  return {
    endpoint,
    settings: {
      "external.storage.s3.endpoint": endpoint,
      "external.storage.s3.bucket": name,
      "external.storage.s3.access_key": ACCESS_KEY,
      "external.storage.s3.secret_key": SECRET_KEY,
    },
    async keys() {
      const listing = await list();
      assert.equal(listing.status, 200);
      return [...(await listing.text()).matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key = ""]) => key);
    },
    async put(key, bytes) {
      const path = key.split("/").map(encodeURIComponent).join("/");
      const reply = await fetch(bucketFolder + path, { method: "PUT", body: new Uint8Array(bytes) });
      assert.equal(reply.status, 201, await reply.text());
    },
  };
}
