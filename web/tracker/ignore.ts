import { recall, remember } from "./storage.ts";

/** Stands in for storage that is blocked. */
let askedOnThisPage = false;

/** Lets creators leave their own visits out: `#lintel-ignore` sets the flag, `#lintel-count` clears it. */
export function isIgnored(): boolean {
  if (/^#lintel-(ignore|count)$/.test(location.hash)) {
    askedOnThisPage = location.hash === "#lintel-ignore";
    remember("ignore", askedOnThisPage ? "1" : "");
    // Or a creator would copy it from the address bar into their bio, and leave every visitor out.
    history.replaceState(null, "", location.pathname + location.search);
  }
  return askedOnThisPage || !!recall("ignore");
}
