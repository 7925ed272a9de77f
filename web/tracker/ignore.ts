import { recall, remember } from "./storage.ts";

/** Lets creators leave their own visits out: `#lintel-ignore` sets the flag, `#lintel-count` clears it. */
export function isIgnored(): boolean {
  const asked = location.hash === "#lintel-ignore";
  if (asked || location.hash === "#lintel-count") remember("ignore", asked ? "1" : "");
  return asked || !!recall("ignore");
}
