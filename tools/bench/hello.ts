import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runFile } from "../stack/data-folder.ts";
import { LOOPBACK, reservePort } from "../stack/ports.ts";
import { answers } from "../stack/probe.ts";
import { Service } from "../stack/service.ts";
import type { Stack } from "../stack/stack.ts";
import { compatibilityDate, workerdCommand } from "../stack/workerd.ts";

const WORKER = 'export default { fetch: () => new Response("Hello, world") };';

/** The yardstick: the least that a JavaScript worker can do, under the same workerd. Returns its URL. */
export async function startHelloWorker(stack: Stack): Promise<string> {
  const folder = runFile(stack.dataDir, "hello");
  mkdirSync(folder);
  writeFileSync(join(folder, "hello.js"), WORKER);
  const port = await reservePort();
  const url = `http://${LOOPBACK}:${port}`;
  const services = `(name = "main", worker = (
    compatibilityDate = "${compatibilityDate()}",
    modules = [(name = "hello.js", esModule = embed "hello.js")],
  ))`;
  const spec = { name: "hello", prepare: () => workerdCommand(folder, port, services), isReady: () => answers(url) };
  await stack.add(new Service(spec, stack.dataDir, () => {}));
  return url;
}
