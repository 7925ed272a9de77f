import type { Screens } from "../shell/declarations.ts";
import { Community } from "./community.tsx";
import { CommunityProfile } from "./own-profile.tsx";
import { Verification } from "./verification.tsx";

export const screens: Screens = {
  behindLogin: { "/people": Community, "/people/*": Community, "/u/*": Community },
  navigation: [{ to: "/people", icon: "users", label: "shell-people", order: 50 }],
  accountTabs: [
    { to: "/account/public", label: "account-public-profile", order: 20, cards: [CommunityProfile] },
    { to: "/account/verification", label: "account-verification", order: 30, cards: [Verification] },
  ],
};
