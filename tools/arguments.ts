import { type ParseArgsOptionsConfig, parseArgs } from "node:util";
import { Remedy } from "../launcher/shell.ts";

/** The command line's options and up to `maxPositionals` other words. Anything else is answered with the usage. */
export function readArguments<Options extends ParseArgsOptionsConfig>(
  usage: string,
  options: Options,
  maxPositionals = 0,
) {
  try {
    const parsed = parseArgs({ options, allowPositionals: true });
    if (parsed.positionals.length <= maxPositionals) return parsed;
  } catch {
    // The usage says more than the parser's message.
  }
  throw new Remedy(`usage: ${usage}`);
}
