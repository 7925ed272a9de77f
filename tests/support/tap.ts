import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type RequestListener, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { after } from "node:test";
import type { Json } from "../../tools/client/api.ts";

export interface Passing {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  /** The target's, once it has answered. */
  status?: number;
}

/** A server on loopback, closed when the file or test ends. Returns its port. */
export async function serve(listener: RequestListener): Promise<number> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  after(() => {
    server.close();
    server.closeAllConnections();
  });
  return (server.address() as AddressInfo).port;
}

/** The network between two real parts: it records what passes, and can delay, lose or replace it. */
export class Tap {
  readonly passed: Passing[] = [];
  port = 0;
  target = "";
  addedHeaders: Record<string, string> = {};
  /** Runs before a request goes on. If it answers, the request stops here. */
  onRequest?: (passing: Passing, response: ServerResponse) => unknown;
  /** Runs after the target has answered, and may add headers or destroy the response. */
  onReply?: (passing: Passing, response: ServerResponse) => unknown;

  static async start(target = ""): Promise<Tap> {
    const tap = new Tap();
    tap.target = target;
    tap.port = await serve(async (incoming, response) => {
      const { method = "", url: path = "", headers } = incoming;
      const bytes = await buffer(incoming).catch(() => undefined);
      if (bytes) await tap.#relay({ method, path, headers, body: bytes.toString() }, bytes, response);
    });
    return tap;
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  /** Those that the edge has sent to the origin, whatever became of them. */
  batches(): Json[] {
    return this.passed.filter(({ path }) => path === "/internal/batches").map(({ body }) => JSON.parse(body));
  }

  events(): Json[] {
    return this.batches().flatMap((batch) => batch.events);
  }

  async #relay(passing: Passing, bytes: Buffer, response: ServerResponse): Promise<void> {
    this.passed.push(passing);
    await this.onRequest?.(passing, response);
    // A beacon's sender may be long gone, and it still has to arrive.
    if (response.headersSent) return;
    const { method, path } = passing;
    const headers = { ...passing.headers, ...this.addedHeaders };
    const onward = request(this.target, { method, path, headers, family: 4, agent: false }, async (reply) => {
      passing.status = reply.statusCode;
      for (const [name, values = []] of Object.entries(reply.headersDistinct)) response.setHeader(name, values);
      await this.onReply?.(passing, response);
      reply.pipe(response.writeHead(reply.statusCode ?? 502));
    });
    onward.on("error", () => response.destroy()).end(bytes);
  }
}
