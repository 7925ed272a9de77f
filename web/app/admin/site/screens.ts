import { menu } from "../../texts/admin-menu.ts";
import type { Section } from "../section.ts";
import { Announcements } from "./announcements.tsx";
import { Audit } from "./audit.tsx";
import { Coupons } from "./coupons.tsx";
import { Jobs } from "./jobs.tsx";
import { MetricsScreen } from "./metrics.tsx";
import { Referrals } from "./referrals.tsx";

export const sections: Section[] = [
  {
    name: "announcements",
    ...menu.sections.announcements,
    group: "site",
    order: 30,
    icon: "speakerphone",
    needs: "announcements:manage",
    Screen: Announcements,
  },
  {
    name: "coupons",
    ...menu.sections.coupons,
    group: "site",
    order: 40,
    icon: "ticket",
    needs: "coupons:manage",
    Screen: Coupons,
  },
  {
    name: "referrals",
    ...menu.sections.referrals,
    group: "site",
    order: 50,
    icon: "gift",
    needs: "referrals:manage",
    Screen: Referrals,
  },
  {
    name: "metrics",
    ...menu.sections.metrics,
    group: "health",
    order: 10,
    icon: "activity",
    needs: "metrics:read",
    Screen: MetricsScreen,
  },
  {
    name: "jobs",
    ...menu.sections.jobs,
    group: "health",
    order: 20,
    icon: "refresh-alert",
    needs: "jobs:manage",
    Screen: Jobs,
  },
  {
    name: "audit",
    ...menu.sections.audit,
    group: "health",
    order: 30,
    icon: "history",
    needs: "audit:read",
    Screen: Audit,
  },
];
