import * as fs from "node:fs";
import { processTree } from "../../launcher/stack/pid-files.ts";

const LISTENING = "0A";
/** 127.0.0.1 and ::1, as /proc/net writes them. */
const LOOPBACKS = ["0100007F", "00000000000000000000000001000000"];

function openFiles(pid: number): string[] {
  try {
    return fs.readdirSync(`/proc/${pid}/fd`).flatMap((name) => {
      try {
        return fs.readlinkSync(`/proc/${pid}/fd/${name}`);
      } catch {
        return [];
      }
    });
  } catch {
    // PostgreSQL's children come and go.
    return [];
  }
}

/** The TCP ports on which a process and its descendants listen. Linux only. */
export function listeningPorts(pid: number): { open: number[]; loopback: number[] } {
  const files = new Set(processTree(pid).flatMap((member) => openFiles(member.pid)));
  const tables = ["/proc/net/tcp", "/proc/net/tcp6"].filter(fs.existsSync);
  const [open, loopback] = [new Set<number>(), new Set<number>()];
  for (const line of tables.flatMap((table) => fs.readFileSync(table, "utf8").split("\n"))) {
    const columns = line.trim().split(/\s+/);
    if (columns[3] !== LISTENING || !files.has(`socket:[${columns[9]}]`)) continue;
    const [address = "", port = ""] = columns[1]?.split(":") ?? [];
    (LOOPBACKS.includes(address) ? loopback : open).add(Number.parseInt(port, 16));
  }
  return { open: [...open], loopback: [...loopback] };
}
