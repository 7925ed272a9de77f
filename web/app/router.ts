import { computed, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";

const BASE = "/app";

const address = signal(new URL(location.href));

/** The path below /app, such as `/account/security`. */
export const path = computed(() => address.value.pathname.slice(BASE.length).replace(/\/$/, "") || "/");
export const query = computed(() => address.value.searchParams);
export const fragment = computed(() => new URLSearchParams(address.value.hash.slice(1)));

export const href = (to: string) => BASE + to;

export function navigate(to: string, { replace = false } = {}): void {
  const from = path.value;
  history[replace ? "replaceState" : "pushState"](null, "", href(to));
  address.value = new URL(location.href);
  if (path.value !== from) scrollTo(0, 0);
}

export function Redirect({ to }: { to: string }) {
  useEffect(() => navigate(to, { replace: true }), [to]);
  return null;
}

/** Makes plain links to screens change the screen without loading the app again. */
export function followLinks(): void {
  addEventListener("popstate", () => {
    address.value = new URL(location.href);
  });
  addEventListener("click", (event) => {
    const link = (event.target as Element).closest("a");
    const wantsNewTab = event.metaKey || event.ctrlKey || event.shiftKey || link?.target;
    if (!link || wantsNewTab || link.origin !== location.origin || !link.pathname.startsWith(`${BASE}/`)) return;
    event.preventDefault();
    navigate(link.pathname.slice(BASE.length) + link.search);
  });
}
