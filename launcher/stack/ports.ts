import { randomInt } from "node:crypto";
import { createServer, type Server } from "node:net";
import { Remedy } from "../shell.ts";

export const LOOPBACK = "127.0.0.1";

// Below the ports that systems hand to outgoing connections, which could take ours during a restart.
const FIRST_PORT = 20_000;
const PAIRS = 6_000;

/** Stands for every address of this machine. */
export const ANY_HOST = "*";

function listen(port: number, host = LOOPBACK): Promise<Server> {
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy());
    server.once("error", reject);
    server.listen(port, host === ANY_HOST ? undefined : host, () => resolve(server.unref()));
  });
}

/** The code of the error that listening there meets, if any. */
async function obstacle(port: number, host?: string): Promise<string | undefined> {
  try {
    const server = await listen(port, host);
    await new Promise((resolve) => server.close(resolve));
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code ?? "unknown";
  }
}

export async function isFree(port: number): Promise<boolean> {
  return (await obstacle(port)) === undefined;
}

/** As a URL writes them. */
export function hostAndPort(host: string, port: number): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Where this machine reaches a server that listens on `host`. */
export function localUrl(host: string, port: number): string {
  return `http://${hostAndPort([ANY_HOST, "0.0.0.0", "::"].includes(host) ? LOOPBACK : host, port)}`;
}

/**
 * A free port that no other stack will pick while this process lives, even when its server is down:
 * we keep listening on the port beside it, as a lock.
 */
export async function reservePort(): Promise<number> {
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = FIRST_PORT + 2 * randomInt(PAIRS);
    const lock = await listen(port + 1).catch(() => undefined);
    if (lock && (await isFree(port))) return port;
    lock?.close();
  }
  throw new Remedy(
    `No port from ${FIRST_PORT} up can be opened on ${LOOPBACK}. Check that loopback is up and allowed.`,
  );
}

export async function requireFree(port: number, host = LOOPBACK): Promise<void> {
  const code = await obstacle(port, host);
  if (code === undefined) return;
  if (code === "EACCES") throw new Remedy(`This user may not open port ${port}. Set LINTEL_PORT to 1024 or more.`);
  if (code !== "EADDRINUSE") throw new Remedy(`LINTEL_HOST must be an address of this machine, not ${host} (${code}).`);
  throw new Remedy(`Port ${port} is taken. Stop what is using it, or choose another: LINTEL_PORT=${port + 1}`);
}

export function configuredPort(): number {
  const text = process.env.LINTEL_PORT || "8787";
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= 1 && port <= 65_535) return port;
  throw new Remedy(`LINTEL_PORT must be a number from 1 to 65535, not "${text}".`);
}
