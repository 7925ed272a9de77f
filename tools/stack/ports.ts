import { randomInt } from "node:crypto";
import { createServer, type Server } from "node:net";
import { Remedy } from "../shell.ts";

export const LOOPBACK = "127.0.0.1";

// Below the ports that systems hand to outgoing connections, which could take ours during a restart.
const FIRST_PORT = 20_000;
const PAIRS = 6_000;

function listen(port: number): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once("error", () => resolve(undefined));
    server.listen(port, LOOPBACK, () => resolve(server.unref()));
  });
}

export async function isFree(port: number): Promise<boolean> {
  const server = await listen(port);
  if (server) await new Promise((resolve) => server.close(resolve));
  return server !== undefined;
}

/**
 * A free port that no other stack will pick while this process lives, even when its server is down:
 * we keep listening on the port beside it, as a lock.
 */
export async function reservePort(): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = FIRST_PORT + 2 * randomInt(PAIRS);
    const lock = await listen(port + 1);
    if (lock && (await isFree(port))) return port;
    lock?.close();
  }
  throw new Remedy(
    `No port from ${FIRST_PORT} up can be opened on ${LOOPBACK}. Check that loopback is up and allowed.`,
  );
}

export async function requireFree(port: number): Promise<void> {
  if (await isFree(port)) return;
  throw new Remedy(`Port ${port} is taken. Stop what is using it, or choose another: LINTEL_PORT=${port + 1}`);
}

export function configuredPort(): number {
  const text = process.env.LINTEL_PORT || "8787";
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= 1 && port <= 65_535) return port;
  throw new Remedy(`LINTEL_PORT must be a number from 1 to 65535, not "${text}".`);
}
