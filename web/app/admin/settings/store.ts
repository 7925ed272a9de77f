import { batch, signal } from "@preact/signals";
import { api, data } from "../../api/client.ts";
import { Failure, isFailure } from "../../api/failure.ts";
import { useLoad } from "../../ui/hooks.ts";
import type { Settings } from "../types.ts";
import { type Draft, isSame } from "./values.ts";

/** `null` restores the default. */
export type Changes = Record<string, unknown>;

export const stored = signal<Settings>();

/** What was typed and not saved, by key. It outlives a change of screen and a conflict. */
export const drafts = signal<Record<string, Draft>>({});

/** Keys that someone else changed while they had a draft here. */
export const contested = signal<string[]>([]);

addEventListener("beforeunload", (event) => Object.keys(drafts.value).length > 0 && event.preventDefault());

export const storedValue = (key: string): unknown => stored.value?.settings[key];

export function dropDrafts(keys: string[]): void {
  drafts.value = Object.fromEntries(Object.entries(drafts.value).filter(([key]) => !keys.includes(key)));
  contested.value = contested.value.filter((key) => !keys.includes(key));
}

function adopt(next: Settings, savedKeys: string[] = []): Settings {
  // A slow read must not undo a later save.
  if (stored.value && next.version < stored.value.version) return stored.value;
  batch(() => {
    dropDrafts(savedKeys);
    const moved = Object.keys(drafts.value).filter((key) => !isSame(storedValue(key), next.settings[key]));
    contested.value = [...contested.value, ...moved];
    stored.value = next;
  });
  return next;
}

export const fetchSettings = async () => adopt(await data(api.GET("/api/v1/admin/settings")));

const fetchCatalog = () => data(api.GET("/api/v1/admin/settings/catalog"));

/** Also renews `stored`, for each tab that is opened. */
export const useCatalog = (tab: string) =>
  useLoad(() => Promise.all([fetchCatalog(), fetchSettings()]).then(([catalog]) => catalog), [tab]);

async function send(body: Changes, headers?: Record<string, string>): Promise<void> {
  adopt(await data(api.PATCH("/api/v1/admin/settings", { body, headers })), Object.keys(body));
}

/** For a switch, which must work whatever else has been changed meanwhile. */
export const saveAtOnce = (changes: Changes) => send(changes);

/** Refused if the settings are no longer those on the screen. The screen then shows the newer ones, under its drafts. */
export async function save(changes: Changes): Promise<void> {
  try {
    await send(changes, { "if-match": `"${stored.value?.version}"` });
  } catch (thrown) {
    if (!isFailure(thrown, "VERSION_MISMATCH")) throw thrown;
    await fetchSettings();
    throw new Failure("app.settings_changed", 409);
  }
}
