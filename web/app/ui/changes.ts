import { signal } from "@preact/signals";
import { toast } from "./feedback.tsx";
import { useLoad } from "./hooks.ts";

const revision = signal(0);

/** Confirms a write, and makes whatever is on the screen ask again. */
export function changed(message: string): void {
  toast(message);
  revision.value++;
}

/** Like `useLoad`, but follows `changed`. */
export function useFresh<T>(fetchValue: () => Promise<T>, inputs: unknown[] = []) {
  return useLoad(fetchValue, [revision.value, ...inputs]);
}
