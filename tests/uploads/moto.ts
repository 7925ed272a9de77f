import assert from "node:assert/strict";
import { after } from "node:test";
import { launch } from "../../launcher/stack/launch.ts";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { signal } from "../../launcher/stack/processes.ts";
import { pythonWith } from "../../tools/build/python.ts";
import { waitFor } from "../support/index.ts";

export interface Bucket {
  /** The settings that make Lintel use it. */
  settings: Record<string, string>;
  keys(): Promise<string[]>;
}

/** An S3 server with one empty bucket, stopped when the file ends. */
export async function startBucket(name: string): Promise<Bucket> {
  const port = await reservePort();
  const args = ["-m", "moto.server", "--host", LOOPBACK, "--port", String(port)];
  // Its AWS library would otherwise look for a cloud machine's credentials.
  const env = { AWS_EC2_METADATA_DISABLED: "true" };
  const moto = await launch({ file: pythonWith("moto"), args, env, stopSignal: "SIGKILL" }, () => {});
  after(async () => {
    signal(moto.pid, "SIGKILL");
    await moto.ended;
  });
  const endpoint = `http://${LOOPBACK}:${port}`;
  await waitFor("moto", async () => (await fetch(`${endpoint}/${name}`, { method: "PUT" })).ok);

  const keys = async () => {
    const listing = await fetch(`${endpoint}/${name}?list-type=2`);
    assert.equal(listing.status, 200);
    return [...(await listing.text()).matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key = ""]) => key);
  };
  const settings = {
    "external.storage.s3.endpoint": endpoint,
    "external.storage.s3.bucket": name,
    "external.storage.s3.access_key": "test-access-key",
    "external.storage.s3.secret_key": "test-secret-key",
  };
  return { settings, keys };
}
