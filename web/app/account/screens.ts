import { platform } from "../session.ts";
import type { Screens } from "../shell/declarations.ts";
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

export const screens: Screens = {
  navigation: [{ to: "/account", icon: "user", label: "account-title", order: 60 }],
  accountTabs: [
    { to: "/account", label: "account-profile", order: 10, cards: [Name, Username, Email] },
    {
      to: "/account/security",
      label: "account-security",
      order: 40,
      cards: [Password, TwoFactor, Phone, LinkedLogins, Devices, TrustedDevices],
    },
    {
      to: "/account/referrals",
      label: "account-referrals-title",
      order: 60,
      cards: [Referrals],
      isOffered: () => !!platform.value?.referralEnabled,
    },
    { to: "/account/data", label: "account-data", order: 70, cards: [Export, Deactivation, Deletion] },
  ],
};
