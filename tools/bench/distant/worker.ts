// Runs in workerd around the real Worker, and does to it what Cloudflare can and one machine does not: objects are far
// away or being restarted, and variables change under a running isolate.
import Worker from "lintel-worker";
import { type Call, CONTROL_PATH, type Conditions } from "./protocol.ts";

export { Shard, Store } from "lintel-worker";

interface Namespace {
  get(
    id: { name: string },
    options?: { locationHint?: string },
  ): { fetch(url: string, init: object): Promise<Response> };
}

let conditions: Conditions = {};
let calls: Call[] = [];

const trueNow = Date.now;
Date.now = () => trueNow() + (conditions.clockAheadMs ?? 0);

const pause = (millis: number) => new Promise((resolve) => setTimeout(resolve, millis));

function distant(namespace: Namespace): Namespace {
  const get: Namespace["get"] = (id, options) => ({
    async fetch(url, init) {
      calls.push({ name: id.name, locationHint: options?.locationHint });
      if (conditions.delayMs) await pause(conditions.delayMs);
      while (conditions.held && new RegExp(conditions.held).test(id.name)) await pause(20);
      const { fault } = conditions;
      const isFailing = fault !== undefined && new RegExp(fault.names).test(id.name) && fault.times-- > 0;
      const error = Object.assign(new Error("the object was reset"), fault?.flags);
      if (isFailing && !fault.arrives) throw error;
      const response = await namespace.get(id).fetch(url, init);
      if (isFailing) throw error;
      return response;
    },
  });
  return new Proxy(namespace, {
    get(target, name) {
      const value = Reflect.get(target, name);
      return name === "get" ? get : name === "constructor" ? value : value.bind(target);
    },
  });
}

let bindings: Record<string, unknown> | undefined;

export default {
  async fetch(request: Request, env: Record<"SHARD" | "STORE", Namespace>, context: object): Promise<Response> {
    if (request.url.endsWith(CONTROL_PATH)) {
      if (request.method === "GET") return Response.json(calls);
      [conditions, calls] = [(await request.json()) as Conditions, []];
      return new Response();
    }
    bindings ??= { ...env, SHARD: distant(env.SHARD), STORE: distant(env.STORE) };
    return new Worker(context, { ...bindings, ...conditions.variables }).fetch(request);
  },
};
