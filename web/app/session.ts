import { batch, signal } from "@preact/signals";
import { api, data, keepToken, loginEnded, publicApi } from "./api/client.ts";
import { Failure, isFailure } from "./api/failure.ts";
import type { Creator, Identity, LoginReply, ManagedPage, Platform, Profile } from "./api/types.ts";
import { href, query } from "./router.ts";
import { inBrowser, storageKey } from "./storage.ts";
import type { MemberOf } from "./texts/ids.ts";

/** Who was last logged in here. Without it, every stranger's first visit would wait for a doomed renewal. */
const USER_HINT = "user";

export const platform = signal<Platform>();
export const identity = signal<Identity>();
/** Absent while the account awaits deletion, since such a login may read only its identity. */
export const profile = signal<Profile>();
export const creator = signal<Creator>();
/** The pages of others that this user may edit or read the reports of. */
export const managedPages = signal<ManagedPage[]>([]);
/** Those that are held in general, and not only for some object. They are renewed with the profile. */
export const permissions = signal<string[]>([]);

/** Only decides what is offered. The server checks each request. */
export const can = (permission: string) => permissions.value.includes(permission);

export const platformName = () => platform.value?.name ?? "Lintel";

async function fetchAccount() {
  const [own, managed] = await Promise.all([
    data(api.GET("/api/v1/users/profile")),
    data(api.GET("/api/v1/creators/managed")),
  ]);
  return { own, managed, page: own.isCreator ? await data(api.GET("/api/v1/creators/me")) : undefined };
}

const fetchIdentity = () => data(api.GET("/api/v1/app/me"));

export async function reloadProfile(): Promise<void> {
  const [{ own, managed, page }, me] = await Promise.all([fetchAccount(), fetchIdentity()]);
  batch(() => {
    permissions.value = me.permissions;
    profile.value = own;
    creator.value = page;
    managedPages.value = managed;
  });
}

async function loadUser(): Promise<void> {
  const me = await fetchIdentity();
  inBrowser.set(USER_HINT, me.id);
  // Someone else logged in over an ended login, and must not inherit its screens.
  if (identity.value && identity.value.id !== me.id) return location.assign(href("/"));
  const account = me.deletionScheduledAt ? undefined : await fetchAccount();
  batch(() => {
    identity.value = me;
    permissions.value = me.permissions;
    profile.value = account?.own;
    creator.value = account?.page;
    managedPages.value = account?.managed ?? [];
    loginEnded.value = false;
  });
}

/** A redirect login happens outside the app, and leaves only a cookie that scripts cannot see. */
export const isBackFromProvider = () => query.value.get("login") === "done";

async function resumeLogin(): Promise<void> {
  if (!inBrowser.get(USER_HINT) && !isBackFromProvider()) return;
  try {
    await loadUser();
  } catch (thrown) {
    if (!isFailure(thrown, "app.login_ended")) throw thrown;
    inBrowser.set(USER_HINT, null);
  }
}

export async function start(): Promise<Platform> {
  const [facts] = await Promise.all([data(publicApi.GET("/api/v1/public/platform")), resumeLogin()]);
  platform.value = facts;
  return facts;
}

export function beginLogin(tokens: { accessToken: string; expiresIn: number }): Promise<void> {
  keepToken(tokens);
  return loadUser();
}

/** For a login's last step, after which nothing more is asked. */
export async function finishLogin(request: Promise<LoginReply>): Promise<void> {
  const reply = await request;
  if (!("accessToken" in reply)) throw new Failure("app.unexpected");
  await beginLogin(reply);
}

/** For a login that the server has ended. Loading the app afresh leaves nothing of the account in memory. */
export function leave(notice?: MemberOf<"auth-notices">): void {
  inBrowser.set(USER_HINT, null);
  location.assign(href(notice ? `/login?notice=${notice}` : "/login"));
}

export async function logOut(): Promise<void> {
  await publicApi.POST("/api/v1/auth/logout", { body: {} });
  leave();
}

/** Tabs share the refresh cookie, so a change of user in one is a change in all. */
export function followOtherTabs(): void {
  addEventListener("storage", ({ key, newValue }) => {
    if (key !== storageKey(USER_HINT) || !identity.value) return;
    if (newValue === null) loginEnded.value = true;
    else if (newValue !== identity.value.id) location.reload();
  });
}
