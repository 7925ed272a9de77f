// Which page the editor and the dashboard work on: the user's own, one that its owner has given them, or one that
// they have opened as staff.
import { computed, signal } from "@preact/signals";
import type { ManagedPage } from "../api/types.ts";
import { creator, managedPages, permissions, profile } from "../session.ts";
import { inBrowser, inTab } from "../storage.ts";

const KEY = "page";
const STAFF_KEY = "staffPage";

/** Stands for the user's own page, which may be yet to be made. */
export const OWN = "own";

export interface OpenedPage extends Pick<ManagedPage, "creatorId" | "username" | "displayName" | "avatarUrl" | "url"> {
  /** Its owner's account is not active. Only staff can open such a page. */
  isOffline?: boolean;
}

export interface Workspace extends OpenedPage, Pick<ManagedPage, "canEdit" | "canReadReports"> {
  isOwn: boolean;
}

const chosen = signal(inBrowser.get(KEY));
/** No list has it, so the tab keeps it whole: after a reload, edits must not land on another page. */
const opened = signal<{ by?: string; page: OpenedPage } | null>(JSON.parse(inTab.get(STAFF_KEY) ?? "null"));

function keepOpened(value: typeof opened.value): void {
  inTab.set(STAFF_KEY, value && JSON.stringify(value));
  opened.value = value;
}

export function choosePage(creatorId: string): void {
  inBrowser.set(KEY, creatorId);
  chosen.value = creatorId;
  keepOpened(null);
}

export function openAsStaff(page: OpenedPage): void {
  if (page.creatorId === creator.value?.creatorId) choosePage(OWN);
  else keepOpened({ by: profile.value?.id, page });
}

export const staffPage = computed((): Workspace | undefined => {
  if (!opened.value || opened.value.by !== profile.value?.id) return undefined;
  const { page } = opened.value;
  const given = managedPages.value.find(({ creatorId }) => creatorId === page.creatorId);
  const canEdit = given?.canEdit || permissions.value.includes("page:edit");
  const canReadReports = given?.canReadReports || permissions.value.includes("analytics:read");
  return canEdit || canReadReports ? { ...page, canEdit, canReadReports, isOwn: false } : undefined;
});

/** Someone with no page of their own starts on the first that they were given. */
export const workspace = computed((): Workspace | undefined => {
  if (staffPage.value) return staffPage.value;
  const fallback = creator.value || chosen.value === OWN ? undefined : managedPages.value[0];
  const given = managedPages.value.find(({ creatorId }) => creatorId === chosen.value) ?? fallback;
  if (given) return { ...given, isOwn: false };
  if (!creator.value || !profile.value) return undefined;
  const { displayName, avatarUrl } = profile.value;
  return { ...creator.value, displayName, avatarUrl, canEdit: true, canReadReports: true, isOwn: true };
});
