import type { Section } from "../section.ts";
import { Allowlist } from "./allowlist.tsx";
import { Appeals } from "./appeals.tsx";
import { ReservedNames } from "./names.tsx";
import { UserDetail } from "./user.tsx";
import { Users } from "./users.tsx";

export const sections: Section[] = [
  {
    name: "users",
    title: "admin-users-section",
    about: "admin-users-section-about",
    group: "people",
    order: 10,
    icon: "users",
    needs: "users:read",
    Screen: Users,
    Detail: UserDetail,
  },
  {
    name: "allowlist",
    title: "admin-allowlist-section",
    about: "admin-allowlist-section-about",
    group: "people",
    order: 20,
    icon: "mail-check",
    needs: "allowlist:read",
    Screen: Allowlist,
  },
  {
    name: "reserved-names",
    title: "admin-reserved-names-section",
    about: "admin-reserved-names-section-about",
    group: "people",
    order: 30,
    icon: "at",
    needs: "names:manage",
    Screen: ReservedNames,
  },
  {
    name: "appeals",
    title: "admin-appeals-section",
    about: "admin-appeals-section-about",
    group: "review",
    order: 10,
    icon: "gavel",
    needs: "appeals:review",
    Screen: Appeals,
  },
];
