import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { count } from "../format.ts";
import { href, query } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { useFresh } from "../ui/changes.ts";
import { Loaded } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { NavLink } from "../ui/layout.tsx";
import type { Paging } from "../ui/paged-list.tsx";
import { nameOf } from "./identity.tsx";
import { Actions, Nobody, PersonCard } from "./person-card.tsx";
import { ReportCard } from "./report.tsx";
import { findBioPage, findMember, loadProfileTypes } from "./requests.ts";
import { TieList } from "./tie-list.tsx";
import type { Member } from "./types.ts";

export type PublicList = "followers" | "following";

function Lists({ member, list, ownId }: { member: Member; list: PublicList; ownId: string }) {
  const { id, followers, following } = member;
  const load = (query: Paging) =>
    data(api.GET(`/api/v1/users/{userId}/${list}`, { params: { path: { userId: id }, query } }));
  return (
    <>
      <nav class="tabs" aria-label={nameOf(member)}>
        <NavLink to={`/people/${id}`}>
          {t("community-lists-names-followers")} <span class="badge">{count(followers)}</span>
        </NavLink>
        <NavLink to={`/people/${id}/following`}>
          {t("community-lists-names-following")} <span class="badge">{count(following)}</span>
        </NavLink>
      </nav>
      <TieList
        key={list}
        load={load}
        empty={t(`community-lists-empty-for-${list}`, { name: nameOf(member) })}
        ownId={ownId}
      />
    </>
  );
}

async function loadPerson(id: string) {
  const [member, types] = await Promise.all([findMember(id), loadProfileTypes()]);
  return member && { member, type: types.find(({ name }) => name === member.profileType) };
}

export function Person({ id, list, profile }: { id: string; list: PublicList; profile: Profile }) {
  const person = useFresh(() => loadPerson(id));
  const username = person.value?.member.username;
  const page = useLoad(async () => (username ? findBioPage(username) : null), [username]);
  const isOwn = id === profile.id;
  const isReporting = query.value.get("do") === "report" && !isOwn;
  return (
    <Loaded from={person}>
      {(found) => {
        if (!found) return <Nobody />;
        const { member } = found;
        // The owner's own reply also holds their private fields.
        const type = found.type && { ...found.type, fields: found.type.fields.filter((field) => field.public) };
        return (
          <div class="stack">
            <PersonCard member={member} type={type} pageUrl={page.value ? `/${page.value.username}` : undefined}>
              {isOwn && (
                <div class="row">
                  <a class="button" href={href("/account/public")}>
                    {t("community-person-edit")}
                  </a>
                </div>
              )}
              {!isOwn && !isReporting && <Actions member={member} />}
            </PersonCard>
            {isReporting ? (
              <Loaded from={page}>
                {(bio) => <ReportCard person={member} page={bio} back={href(`/people/${id}`)} />}
              </Loaded>
            ) : (
              <Lists member={member} list={list} ownId={profile.id} />
            )}
          </div>
        );
      }}
    </Loaded>
  );
}
