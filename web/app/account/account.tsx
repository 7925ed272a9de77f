import type { FunctionComponent } from "preact";
import type { Profile } from "../api/types.ts";
import { CommunityProfile, Verification } from "../community/community.tsx";
import { logOut, platform } from "../session.ts";
import { Access } from "../team/access.tsx";
import { Groups } from "../team/groups.tsx";
import { ShareLinks } from "../team/share-links.tsx";
import { text } from "../texts/index.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { NavLink, Title } from "../ui/layout.tsx";
import { Deactivation, Deletion } from "./closing.tsx";
import { Devices } from "./devices.tsx";
import { Export } from "./export.tsx";
import { LinkedLogins } from "./linked-logins.tsx";
import { Password } from "./password.tsx";
import { Phone } from "./phone.tsx";
import { Email, Name, Username } from "./profile.tsx";
import { Referrals } from "./referrals.tsx";
import { TrustedDevices } from "./trusted-devices.tsx";
import { TwoFactor } from "./two-factor.tsx";

export const ACCOUNT_SECTIONS: Record<string, { label: string; cards: FunctionComponent<{ profile: Profile }>[] }> = {
  "/account": { label: text.account.profile, cards: [Name, Username, Email] },
  "/account/public": { label: text.account.publicProfile, cards: [CommunityProfile] },
  "/account/verification": { label: text.account.verification, cards: [Verification] },
  "/account/security": {
    label: text.account.security,
    cards: [Password, TwoFactor, Phone, LinkedLogins, Devices, TrustedDevices],
  },
  "/account/team": { label: text.team.title, cards: [Access, ShareLinks, Groups] },
  "/account/referrals": { label: text.referrals.title, cards: [Referrals] },
  "/account/data": { label: text.account.data, cards: [Export, Deactivation, Deletion] },
};

export function Account({ at, profile }: { at: string; profile: Profile }) {
  const offered = Object.entries(ACCOUNT_SECTIONS).filter(
    ([to]) => to !== "/account/referrals" || platform.value?.referralEnabled,
  );
  return (
    <div class="narrow stack">
      <div class="row spread">
        <Title>{text.account.title}</Title>
        <ActionButton icon="logout" action={logOut}>
          {text.auth.logOut}
        </ActionButton>
      </div>
      <nav class="tabs wrapping" aria-label={text.account.title}>
        {offered.map(([to, { label }]) => (
          <NavLink key={to} to={to}>
            {label}
          </NavLink>
        ))}
      </nav>
      {ACCOUNT_SECTIONS[at]?.cards.map((Card) => (
        <Card profile={profile} />
      ))}
    </div>
  );
}
