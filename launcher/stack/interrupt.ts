import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** On Ctrl-C, a kill or a closed terminal: runs `cleanUp` once, then exits. Returns the function that undoes this. */
export function onInterrupt(cleanUp: () => Promise<unknown>, exitCode?: number): () => void {
  let isStopping = false;
  const stop = async (name: NodeJS.Signals) => {
    if (isStopping) return;
    isStopping = true;
    // Output to a closed terminal or pipe must not cut the clean-up short.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
    await cleanUp();
    process.exit(exitCode ?? 128 + constants.signals[name]);
  };
  for (const name of SIGNALS) process.on(name, stop);
  return () => {
    for (const name of SIGNALS) process.off(name, stop);
  };
}
