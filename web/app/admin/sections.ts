import type { FunctionComponent } from "preact";
import { menu } from "../texts/admin-menu.ts";
import type { IconName } from "../ui/icon-names.ts";
import { Grants } from "./access/grants.tsx";
import { GroupDetail } from "./access/group.tsx";
import { Groups } from "./access/groups.tsx";
import { Roles } from "./access/roles.tsx";
import { ProfileTypes } from "./moderation/profile-types.tsx";
import { ReportQueue } from "./moderation/reports.tsx";
import { VerificationQueue } from "./moderation/verification.tsx";
import { Allowlist } from "./people/allowlist.tsx";
import { Appeals } from "./people/appeals.tsx";
import { ReservedNames } from "./people/names.tsx";
import { UserDetail } from "./people/user.tsx";
import { Users } from "./people/users.tsx";
import { Providers } from "./settings/providers.tsx";
import { SettingsScreen } from "./settings/settings.tsx";
import { Announcements } from "./site/announcements.tsx";
import { Audit } from "./site/audit.tsx";
import { Coupons } from "./site/coupons.tsx";
import { Jobs } from "./site/jobs.tsx";
import { MetricsScreen } from "./site/metrics.tsx";
import { Referrals } from "./site/referrals.tsx";

export interface Section {
  /** Its address under /admin. */
  name: keyof typeof menu.sections;
  icon: IconName;
  needs: string;
  /** `part` is the rest of the address. */
  Screen: FunctionComponent<{ part: string }>;
  /** For an address that goes on with an id. */
  Detail?: FunctionComponent<{ id: string }>;
}

export const MENU: { title: string; sections: Section[] }[] = [
  {
    title: menu.people,
    sections: [
      { name: "users", icon: "users", needs: "users:read", Screen: Users, Detail: UserDetail },
      { name: "allowlist", icon: "mail-check", needs: "allowlist:read", Screen: Allowlist },
      { name: "reserved-names", icon: "at", needs: "names:manage", Screen: ReservedNames },
      { name: "profile-types", icon: "id-badge-2", needs: "profile_types:manage", Screen: ProfileTypes },
    ],
  },
  {
    title: menu.review,
    sections: [
      { name: "appeals", icon: "gavel", needs: "appeals:review", Screen: Appeals },
      { name: "reports", icon: "flag", needs: "reports:review", Screen: ReportQueue },
      { name: "verification", icon: "rosette-discount-check", needs: "verification:review", Screen: VerificationQueue },
    ],
  },
  {
    title: menu.access,
    sections: [
      { name: "roles", icon: "shield", needs: "users:read", Screen: Roles },
      { name: "groups", icon: "users-group", needs: "rbac:manage", Screen: Groups, Detail: GroupDetail },
      { name: "grants", icon: "key", needs: "rbac:manage", Screen: Grants },
    ],
  },
  {
    title: menu.site,
    sections: [
      { name: "settings", icon: "adjustments-horizontal", needs: "system_settings:read", Screen: SettingsScreen },
      { name: "providers", icon: "plug", needs: "system_settings:read", Screen: Providers },
      { name: "announcements", icon: "speakerphone", needs: "announcements:manage", Screen: Announcements },
      { name: "coupons", icon: "ticket", needs: "coupons:manage", Screen: Coupons },
      { name: "referrals", icon: "gift", needs: "referrals:manage", Screen: Referrals },
    ],
  },
  {
    title: menu.health,
    sections: [
      { name: "metrics", icon: "activity", needs: "metrics:read", Screen: MetricsScreen },
      { name: "jobs", icon: "refresh-alert", needs: "jobs:manage", Screen: Jobs },
      { name: "audit", icon: "history", needs: "audit:read", Screen: Audit },
    ],
  },
];
