import type { ComponentChildren } from "preact";
import { date } from "../format.ts";
import { href } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { Empty, Note } from "../ui/feedback.tsx";
import { Icon } from "../ui/icon.tsx";
import { Title } from "../ui/layout.tsx";
import { BlockButton, TieButton } from "./actions.tsx";
import { Details } from "./details.tsx";
import { nameOf, Portrait, type Someone, VerifiedMark } from "./identity.tsx";
import type { Member, ProfileType } from "./types.ts";

export function Nobody() {
  return (
    <div class="stack">
      <Title>{t("community-person-missing")}</Title>
      <div class="card">
        <Empty icon="user">
          {t("community-person-missing-about")} <a href={href("/people")}>{t("community-person-back")}</a>
        </Empty>
      </div>
    </div>
  );
}

export function PersonHeading({ person, kind }: { person: Someone; kind?: string }) {
  return (
    <div class="person large">
      <Portrait of={person} />
      <div>
        <div class="person-name">
          <Title>{nameOf(person)}</Title>
          <VerifiedMark of={person} />
        </div>
        <p class="about">{[person.username && `@${person.username}`, kind].filter(Boolean).join(" · ")}</p>
      </div>
    </div>
  );
}

export function Actions({ member }: { member: Member }) {
  const { isBlockedByMe, isFollowedByMe, isMutedByMe } = member;
  return (
    <div class="row">
      {isBlockedByMe ? (
        <>
          <Note>{t("community-person-is-blocked", { name: nameOf(member) })}</Note>
          <TieButton action="unblock" person={member} />
        </>
      ) : (
        <>
          <TieButton
            action={isFollowedByMe ? "unfollow" : "follow"}
            kind={isFollowedByMe ? undefined : "primary"}
            person={member}
          />
          <TieButton action={isMutedByMe ? "unmute" : "mute"} person={member} />
          <BlockButton person={member} />
        </>
      )}
      <a class="button quiet" href={href(`/people/${member.id}?do=report`)}>
        <Icon name="flag" />
        {t("community-report-open")}
      </a>
    </div>
  );
}

interface Props {
  member: Member;
  type?: ProfileType;
  /** The address of their bio page, if they have published one. */
  pageUrl?: string;
  children: ComponentChildren;
}

export function PersonCard({ member, type, pageUrl, children }: Props) {
  const place = [member.locationCity, member.locationState, member.locationCountry].filter(Boolean).join(", ");
  return (
    <div class="card stack">
      <PersonHeading person={member} kind={type?.label} />
      {member.bio && (
        <p class="written" dir="auto">
          {member.bio}
        </p>
      )}
      <p class="row person-facts">
        {place && (
          <span>
            <Icon name="map-pin" />
            {place}
          </span>
        )}
        <span>
          <Icon name="clock" />
          {t("community-person-joined", { day: date(member.createdAt) })}
        </span>
        {pageUrl && (
          <a href={pageUrl}>
            <Icon name="link" />
            {location.host + pageUrl}
          </a>
        )}
      </p>
      {member.interests.length > 0 && (
        <ul class="row interests" aria-label={t("community-profile-interests")}>
          {member.interests.map((interest) => (
            <li key={interest} class="badge">
              {interest}
            </li>
          ))}
        </ul>
      )}
      <Details type={type} answers={member.fields} />
      {children}
    </div>
  );
}
