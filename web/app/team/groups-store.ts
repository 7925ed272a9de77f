import { signal } from "@preact/signals";
import { api, data } from "../api/client.ts";
import { allPages } from "../api/pages.ts";
import { useLoad } from "../ui/hooks.ts";

const revision = signal(0);

/** Makes every list that names a group ask again. */
export function groupsChanged(): void {
  revision.value++;
}

export const useGroupData = <T>(fetchValue: () => Promise<T>) => useLoad(fetchValue, [revision.value]);

export const useGroups = () =>
  useGroupData(() => allPages((query) => data(api.GET("/api/v1/groups", { params: { query } }))));
