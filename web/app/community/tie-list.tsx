import { date } from "../format.ts";
import { href } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { type Paged, PagedList, type Paging } from "../ui/paged-list.tsx";
import { type Action, TieButton } from "./actions.tsx";
import { nameOf, Portrait, type Someone, VerifiedMark } from "./identity.tsx";

/** A follow, a mute or a block, seen from one end. */
export interface Tie {
  user: Someone;
  createdAt: string;
  isFollowedByMe?: boolean;
  /** The server withholds their name, and their profile with it. */
  isHidden?: boolean;
}

interface Props {
  load(paging: Paging): Promise<Paged<Tie>>;
  empty: string;
  /** Offered on every row, in place of following or unfollowing. */
  action?: Action;
  ownId: string;
}

export function TieList({ load, empty, action, ownId }: Props) {
  return (
    <PagedList load={load} icon="users" empty={empty}>
      {({ user, createdAt, isFollowedByMe, isHidden }) => (
        <li class="row spread">
          <div class="person">
            <Portrait of={user} />
            <div>
              <div class="person-name">
                {isHidden ? (
                  <span>{nameOf(user)}</span>
                ) : (
                  <a href={href(`/people/${user.id}`)} dir="auto">
                    {nameOf(user)}
                  </a>
                )}
                <VerifiedMark of={user} />
              </div>
              {isHidden && <p class="hint">{t("community-lists-name-hidden")}</p>}
              {user.username ? (
                <p class="hint handle">@{user.username}</p>
              ) : (
                <p class="hint">{t("community-lists-since", { day: date(createdAt) })}</p>
              )}
            </div>
          </div>
          {user.id !== ownId && <TieButton action={action ?? (isFollowedByMe ? "unfollow" : "follow")} person={user} />}
        </li>
      )}
    </PagedList>
  );
}
