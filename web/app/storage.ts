/** Browser storage under our own prefix. Where storage is blocked, nothing is remembered and the app still works. */
function shelf(open: () => Storage) {
  return {
    get(key: string): string | null {
      try {
        return open().getItem(storageKey(key));
      } catch {
        return null;
      }
    },
    set(key: string, value: string | null): void {
      try {
        if (value === null) open().removeItem(storageKey(key));
        else open().setItem(storageKey(key), value);
      } catch {}
    },
  };
}

export const storageKey = (key: string) => `lintel.app.${key}`;
export const inBrowser = shelf(() => localStorage);
export const inTab = shelf(() => sessionStorage);
