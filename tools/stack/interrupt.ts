import { constants } from "node:os";

/** On Ctrl-C, a kill or a closed terminal: runs `cleanUp` once, then exits. */
export function onInterrupt(cleanUp: () => Promise<unknown>, exitCode?: number): void {
  let isStopping = false;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, async () => {
      if (isStopping) return;
      isStopping = true;
      await cleanUp();
      process.exit(exitCode ?? 128 + constants.signals[name]);
    });
  }
  // Output to a closed terminal or pipe must not cut the clean-up short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}
