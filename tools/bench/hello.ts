import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runFile } from "../../launcher/stack/data-folder.ts";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { answers } from "../../launcher/stack/probe.ts";
import { Service } from "../../launcher/stack/service.ts";
import type { Stack } from "../../launcher/stack/stack.ts";
import { workerdCommand } from "../../launcher/stack/workerd.ts";
import { compatibilityDate } from "../checkout.ts";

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
