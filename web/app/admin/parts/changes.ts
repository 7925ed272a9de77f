import { signal } from "@preact/signals";
import { permissions } from "../../session.ts";
import { toast } from "../../ui/feedback.tsx";
import { useLoad } from "../../ui/hooks.ts";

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

/** Only decides what is offered. The server checks each request. */
export const can = (permission: string) => permissions.value.includes(permission);
