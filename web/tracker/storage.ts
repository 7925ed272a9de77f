// Merely naming a store throws where storage is blocked, so stores are passed by name.
type Store = "localStorage" | "sessionStorage";

const PREFIX = "lintel-";

export function recall(key: string, store: Store = "localStorage"): string | null {
  try {
    return window[store].getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/** An empty value removes the key. */
export function remember(key: string, value: string, store: Store = "localStorage"): void {
  try {
    if (value) window[store].setItem(PREFIX + key, value);
    else window[store].removeItem(PREFIX + key);
  } catch {
    // The visit still counts; it is only not recognised next time.
  }
}
