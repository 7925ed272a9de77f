import type { Section } from "../section.ts";
import { ProfileTypes } from "./profile-types.tsx";
import { ReportQueue } from "./reports.tsx";
import { VerificationQueue } from "./verification.tsx";

export const sections: Section[] = [
  {
    name: "profile-types",
    title: "admin-profile-types-section",
    about: "admin-profile-types-section-about",
    group: "people",
    order: 40,
    icon: "id-badge-2",
    needs: "profile_types:manage",
    Screen: ProfileTypes,
  },
  {
    name: "reports",
    title: "admin-reports-section",
    about: "admin-reports-section-about",
    group: "review",
    order: 20,
    icon: "flag",
    needs: "reports:review",
    Screen: ReportQueue,
  },
  {
    name: "verification",
    title: "admin-verification-section",
    about: "admin-verification-section-about",
    group: "review",
    order: 30,
    icon: "rosette-discount-check",
    needs: "verification:review",
    Screen: VerificationQueue,
  },
];
