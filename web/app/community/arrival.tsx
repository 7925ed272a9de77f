import type { Profile } from "../api/types.ts";
import { href, query, Redirect } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { useFresh } from "../ui/changes.ts";
import { Loaded, Note } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { TieButton } from "./actions.tsx";
import { nameOf, type Someone } from "./identity.tsx";
import { Nobody, PersonHeading } from "./person-card.tsx";
import { ReportCard } from "./report.tsx";
import { findBioPage, findMember } from "./requests.ts";
import type { BioPage } from "./types.ts";

function ownerOf({ userId, username, displayName, avatarUrl, verified }: BioPage): Someone {
  const verificationStatus = verified ? "verified" : "unverified";
  return { id: userId, username, fullName: displayName, profileImageUrl: avatarUrl, verificationStatus };
}

function AskToFollow({ page }: { page: BioPage }) {
  const owner = useFresh(() => findMember(page.userId));
  return (
    <Loaded from={owner}>
      {(member) => {
        if (!member) return <Nobody />;
        if (member.isFollowedByMe || member.isBlockedByMe) return <Redirect to={`/people/${member.id}`} />;
        return (
          <div class="stack">
            <PersonHeading person={member} />
            <Card
              title={t("community-person-ask-follow", { name: nameOf(member) })}
              about={t("community-person-ask-follow-about")}
            >
              <div class="row">
                <TieButton action="follow" kind="primary" person={member} />
                <a class="button" href={`/${page.username}`}>
                  {t("community-person-not-now")}
                </a>
              </div>
            </Card>
          </div>
        );
      }}
    </Loaded>
  );
}

/** Where the links at the foot of a bio page lead. Anyone can plant such a link, so arriving changes nothing. */
export function Arrival({ username, profile }: { username: string; profile: Profile }) {
  const bioPage = useLoad(() => findBioPage(username));
  const wish = query.value.get("do");
  return (
    <Loaded from={bioPage}>
      {(page) => {
        if (!page) return <Nobody />;
        if (wish !== "follow" && wish !== "report") return <Redirect to={`/people/${page.userId}`} />;
        const isOwn = page.userId === profile.id;
        if (wish === "follow" && !isOwn) return <AskToFollow page={page} />;
        // Drawn from the public page alone, so that someone whom its owner has blocked can still report it.
        return (
          <div class="stack">
            <PersonHeading person={ownerOf(page)} />
            {isOwn ? (
              <Note>
                {t("community-person-own-page")} <a href={href("/people")}>{t("community-person-back")}</a>
              </Note>
            ) : (
              <ReportCard person={ownerOf(page)} page={page} back={`/${page.username}`} />
            )}
          </div>
        );
      }}
    </Loaded>
  );
}
