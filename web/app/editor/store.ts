// The page being edited. Visitors see each write, so nothing is saved while it is typed:
// drafts show in the preview, and a run of moves is sent as one order.
import { computed, signal } from "@preact/signals";
import { api, data } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import type { Link, LinkChanges, NewLink, Page, PageChanges } from "../api/types.ts";
import { choosePage, workspace } from "../team/workspace.ts";

const ORDER_PAUSE_MS = 2000;

export type PageDraft = Partial<Omit<Page, "links">> & { displayName?: string };

const pageId = () => workspace.value?.creatorId ?? "";

/** A signal with a value for each page, so that what is unsaved on one neither reaches another nor is lost. */
function perPage<T>(initial: T) {
  const byPage = signal<Record<string, T>>({});
  return {
    get value(): T {
      return byPage.value[pageId()] ?? initial;
    },
    set value(value: T) {
      byPage.value = { ...byPage.value, [pageId()]: value };
    },
    all: () => Object.values(byPage.value),
  };
}

/** As the server last gave it, with the writes since. */
export const saved = perPage<Page | undefined>(undefined);
export const pageDraft = perPage<PageDraft>({});
/** What is typed into the open forms of links, by link id. */
export const linkDrafts = signal<Record<string, Partial<Link> | undefined>>({});
/** Link ids in an order that the server does not have yet. */
export const unsavedOrder = perPage<string[] | undefined>(undefined);
export const orderFailure = perPage<Failure | undefined>(undefined);

export const links = computed(() => {
  const all = saved.value?.links ?? [];
  const order = unsavedOrder.value;
  if (!order) return all;
  const place = ({ id }: Link) => (order.includes(id) ? order.indexOf(id) : order.length);
  return [...all].sort((a, b) => place(a) - place(b));
});

const thisPage = () => ({ path: { creatorId: pageId() } });

function setLinks(change: (links: Link[]) => Link[]): void {
  if (saved.value) saved.value = { ...saved.value, links: change(saved.value.links) };
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Reads and reorders go one at a time, so that an older state cannot land after a newer one. */
function inTurn(work: () => Promise<void>): Promise<void> {
  const turn = lastTurn.then(work);
  lastTurn = turn.catch(() => {});
  return turn;
}

export function loadPage(): Promise<void> {
  return inTurn(async () => {
    saved.value = await data(api.GET("/api/v1/creators/{creatorId}/bio", { params: thisPage() }));
  });
}

/** Set when a write went through but the page could not be read back. */
export const staleFailure = perPage<Failure | undefined>(undefined);

/** The server tidies titles and finds players. A failure here must not look like a failed write, or it is sent twice. */
export async function readBack(): Promise<void> {
  staleFailure.value = await loadPage().then(() => undefined, Failure.from);
}

export function draftPage(changes: PageDraft): void {
  pageDraft.value = { ...pageDraft.value, ...changes };
}

export function dropDrafts(fields: readonly (keyof PageDraft)[]): void {
  const kept = { ...pageDraft.value };
  for (const field of fields) delete kept[field];
  pageDraft.value = kept;
}

/** Saves those of `fields` that differ, in one request or none. */
export async function savePage(fields: readonly (keyof PageChanges & keyof Page)[]): Promise<void> {
  const draft = pageDraft.value;
  const changed = fields.filter((field) => field in draft && draft[field] !== saved.value?.[field]);
  if (changed.length > 0) {
    const body = Object.fromEntries(changed.map((field) => [field, draft[field] === "" ? null : draft[field]]));
    await api.PATCH("/api/v1/app/creators/{creatorId}/bio", { params: thisPage(), body });
    await readBack();
  }
  // What was typed while the request was under way is still a draft.
  if (!staleFailure.value) dropDrafts(fields.filter((field) => pageDraft.value[field] === draft[field]));
}

export function draftLink(id: string, changes: Partial<Link> | undefined): void {
  linkDrafts.value = { ...linkDrafts.value, [id]: changes && { ...linkDrafts.value[id], ...changes } };
}

export async function addLink(link: NewLink): Promise<void> {
  // The server's default is the number of links, which after a deletion may not be the last place.
  const sortOrder = Math.min(1000, Math.max(-1, ...links.value.map((other) => other.sortOrder)) + 1);
  await api.POST("/api/v1/app/creators/{creatorId}/links", { params: thisPage(), body: { ...link, sortOrder } });
  await readBack();
}

export async function updateLink(linkId: string, body: LinkChanges): Promise<void> {
  await api.PATCH("/api/v1/app/links/{linkId}", { params: { path: { linkId } }, body });
  await readBack();
}

export async function deleteLink(linkId: string): Promise<void> {
  await api.DELETE("/api/v1/app/links/{linkId}", { params: { path: { linkId } } });
  draftLink(linkId, undefined);
  await inTurn(async () => setLinks((all) => all.filter(({ id }) => id !== linkId)));
}

let orderTimer: number | undefined;

export function moveLink(id: string, to: number): void {
  const order = links.value.map((link) => link.id).filter((other) => other !== id);
  order.splice(to, 0, id);
  unsavedOrder.value = order;
  clearTimeout(orderTimer);
  orderTimer = setTimeout(saveOrder, ORDER_PAUSE_MS);
}

async function sendOrder(): Promise<void> {
  const order = unsavedOrder.value;
  if (!order) return;
  const linkIds = links.value.map(({ id }) => id);
  if (linkIds.join() !== saved.value?.links.map(({ id }) => id).join()) {
    // With keepalive, the request outlives a tab that is closing.
    await api.POST("/api/v1/app/creators/{creatorId}/links/reorder", {
      params: thisPage(),
      body: { linkIds },
      keepalive: true,
    });
    const place = ({ id }: Link) => (linkIds.includes(id) ? linkIds.indexOf(id) : linkIds.length);
    setLinks((all) => all.map((link) => ({ ...link, sortOrder: place(link) })).sort((a, b) => place(a) - place(b)));
  }
  if (unsavedOrder.value === order) unsavedOrder.value = undefined;
}

export function saveOrder(): void {
  clearTimeout(orderTimer);
  inTurn(async () => {
    orderFailure.value = await sendOrder().then(() => undefined, Failure.from);
  });
}

/** Sends the order now, and waits for that and for any read under way. */
export function settleOrder(): Promise<unknown> {
  saveOrder();
  return lastTurn;
}

/** The answers that are still due belong to the page that is left. */
export const switchPage = (creatorId: string) => settleOrder().then(() => choosePage(creatorId));

export function guardUnsavedWork(): void {
  document.addEventListener("visibilitychange", () => document.hidden && saveOrder());
  addEventListener("beforeunload", (event) => {
    const hasDrafts = pageDraft.all().some((draft) => Object.keys(draft).length > 0);
    if (hasDrafts || [...Object.values(linkDrafts.value), ...orderFailure.all()].some(Boolean)) event.preventDefault();
  });
}
