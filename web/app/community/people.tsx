import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { href } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { Icon } from "../ui/icon.tsx";
import { NavLink, Title } from "../ui/layout.tsx";
import { type Paged, type Paging, pageOf } from "../ui/paged-list.tsx";
import { type Tie, TieList } from "./tie-list.tsx";

export const OWN_LISTS = {
  "/people": "following",
  "/people/followers": "followers",
  "/people/muted": "muted",
  "/people/blocked": "blocked",
} as const;

type OwnList = (typeof OWN_LISTS)[keyof typeof OWN_LISTS];

/** This route has no pages: it gives the latest blocks, and older ones move up as those are lifted. */
async function loadBlocked(): Promise<Tie[]> {
  const { items } = await data(api.GET("/api/v1/users/blocked"));
  return items.map(({ id, username, displayName, blockedAt }) => ({
    user: { id, username, fullName: displayName },
    createdAt: blockedAt,
    isHidden: !username && !displayName,
  }));
}

async function loadOwn(list: OwnList, query: Paging): Promise<Paged<Tie>> {
  if (list === "blocked") return pageOf(await loadBlocked(), query);
  return data(api.GET(`/api/v1/users/me/${list}`, { params: { query } }));
}

const UNDONE_BY = { following: undefined, followers: undefined, muted: "unmute", blocked: "unblock" } as const;

export function People({ list, profile }: { list: OwnList; profile: Profile }) {
  return (
    <>
      <div class="row spread">
        <Title>{t("community-title")}</Title>
        <a class="button" href={href(`/people/${profile.id}`)}>
          <Icon name="user" />
          {t("community-person-own")}
        </a>
      </div>
      <nav class="tabs people-tabs" aria-label={t("community-title")}>
        {Object.entries(OWN_LISTS).map(([to, name]) => (
          <NavLink key={to} to={to}>
            {t(`community-lists-names-${name}`)}
          </NavLink>
        ))}
      </nav>
      <TieList
        key={list}
        load={(paging) => loadOwn(list, paging)}
        empty={t(idOf("community-lists-empty", list))}
        action={UNDONE_BY[list]}
        ownId={profile.id}
      />
    </>
  );
}
