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
    title: "admin-announcements-section",
    about: "admin-announcements-section-about",
    group: "site",
    order: 30,
    icon: "speakerphone",
    needs: "announcements:manage",
    Screen: Announcements,
  },
  {
    name: "coupons",
    title: "admin-coupons-section",
    about: "admin-coupons-section-about",
    group: "site",
    order: 40,
    icon: "ticket",
    needs: "coupons:manage",
    Screen: Coupons,
  },
  {
    name: "referrals",
    title: "admin-referrals-section",
    about: "admin-referrals-section-about",
    group: "site",
    order: 50,
    icon: "gift",
    needs: "referrals:manage",
    Screen: Referrals,
  },
  {
    name: "metrics",
    title: "admin-metrics-section",
    about: "admin-metrics-section-about",
    group: "health",
    order: 10,
    icon: "activity",
    needs: "metrics:read",
    Screen: MetricsScreen,
  },
  {
    name: "jobs",
    title: "admin-jobs-section",
    about: "admin-jobs-section-about",
    group: "health",
    order: 20,
    icon: "refresh-alert",
    needs: "jobs:manage",
    Screen: Jobs,
  },
  {
    name: "audit",
    title: "admin-audit-section",
    about: "admin-audit-section-about",
    group: "health",
    order: 30,
    icon: "history",
    needs: "audit:read",
    Screen: Audit,
  },
];
