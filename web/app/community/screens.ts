import type { Screens } from "../shell/declarations.ts";
import { text } from "../texts/index.ts";
import { Community } from "./community.tsx";
import { CommunityProfile } from "./own-profile.tsx";
import { Verification } from "./verification.tsx";

export const screens: Screens = {
  behindLogin: { "/people": Community, "/people/*": Community, "/u/*": Community },
  navigation: [{ to: "/people", icon: "users", label: text.shell.people, order: 50 }],
  accountTabs: [
    { to: "/account/public", label: text.account.publicProfile, order: 20, cards: [CommunityProfile] },
    { to: "/account/verification", label: text.account.verification, order: 30, cards: [Verification] },
  ],
};
