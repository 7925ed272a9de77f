import { menu } from "../../texts/admin-menu.ts";
import type { Section } from "../section.ts";
import { Allowlist } from "./allowlist.tsx";
import { Appeals } from "./appeals.tsx";
import { ReservedNames } from "./names.tsx";
import { UserDetail } from "./user.tsx";
import { Users } from "./users.tsx";

export const sections: Section[] = [
  {
    name: "users",
    ...menu.sections.users,
    group: "people",
    order: 10,
    icon: "users",
    needs: "users:read",
    Screen: Users,
    Detail: UserDetail,
  },
  {
    name: "allowlist",
    ...menu.sections.allowlist,
    group: "people",
    order: 20,
    icon: "mail-check",
    needs: "allowlist:read",
    Screen: Allowlist,
  },
  {
    name: "reserved-names",
    ...menu.sections["reserved-names"],
    group: "people",
    order: 30,
    icon: "at",
    needs: "names:manage",
    Screen: ReservedNames,
  },
  {
    name: "appeals",
    ...menu.sections.appeals,
    group: "review",
    order: 10,
    icon: "gavel",
    needs: "appeals:review",
    Screen: Appeals,
  },
];
