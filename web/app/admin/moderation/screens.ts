import { menu } from "../../texts/admin-menu.ts";
import type { Section } from "../section.ts";
import { ProfileTypes } from "./profile-types.tsx";
import { ReportQueue } from "./reports.tsx";
import { VerificationQueue } from "./verification.tsx";

export const sections: Section[] = [
  {
    name: "profile-types",
    ...menu.sections["profile-types"],
    group: "people",
    order: 40,
    icon: "id-badge-2",
    needs: "profile_types:manage",
    Screen: ProfileTypes,
  },
  {
    name: "reports",
    ...menu.sections.reports,
    group: "review",
    order: 20,
    icon: "flag",
    needs: "reports:review",
    Screen: ReportQueue,
  },
  {
    name: "verification",
    ...menu.sections.verification,
    group: "review",
    order: 30,
    icon: "rosette-discount-check",
    needs: "verification:review",
    Screen: VerificationQueue,
  },
];
