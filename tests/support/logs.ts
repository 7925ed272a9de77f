import type { Json } from "../../tools/client/api.ts";

/** Everything the stack's parts have printed. LINTEL_TEST_LOG=1 also shows it. */
export class Logs {
  readonly #entries: { service: string; line: string }[] = [];

  add = (service: string, line: string): void => {
    this.#entries.push({ service, line });
    if (process.env.LINTEL_TEST_LOG) console.error(`${service} | ${line}`);
  };

  /** Of "origin", "edge" or "postgres"; of all by default. */
  lines(service?: string): string[] {
    return this.#entries.filter((entry) => !service || entry.service === service).map(({ line }) => line);
  }

  text(service?: string): string {
    return this.lines(service).join("\n");
  }

  /** The lines that are JSON objects, parsed. */
  json(service?: string): Json[] {
    return this.lines(service).flatMap((line) => {
      try {
        return line.startsWith("{") ? [JSON.parse(line)] : [];
      } catch {
        return [];
      }
    });
  }
}
