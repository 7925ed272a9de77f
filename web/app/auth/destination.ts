// The screen that someone asked for before a login stood in their way.
import { inBrowser, inTab } from "../storage.ts";

const KEY = "destination";
const CARRIED_FOR_MS = 86_400_000;

/** Kept in the tab, where it outlasts sign-up and a visit to a provider. */
export const noteDestination = (to: string) => inTab.set(KEY, to);

export function destination(): string {
  const carried: { to: string; until: number } | null = JSON.parse(inBrowser.get(KEY) ?? "null");
  return inTab.get(KEY) ?? (carried && Date.now() < carried.until ? carried.to : "/");
}

/** For a step that goes on from a mailed link, which opens in another tab. */
export function carryDestination(): void {
  const to = inTab.get(KEY);
  if (to) inBrowser.set(KEY, JSON.stringify({ to, until: Date.now() + CARRIED_FOR_MS }));
}

export function forgetDestination(): void {
  inTab.set(KEY, null);
  inBrowser.set(KEY, null);
}
