import { menu } from "../../texts/admin-menu.ts";
import type { Section } from "../section.ts";
import { Grants } from "./grants.tsx";
import { GroupDetail } from "./group.tsx";
import { Groups } from "./groups.tsx";
import { Roles } from "./roles.tsx";

export const sections: Section[] = [
  {
    name: "roles",
    ...menu.sections.roles,
    group: "access",
    order: 10,
    icon: "shield",
    needs: "users:read",
    Screen: Roles,
  },
  {
    name: "groups",
    ...menu.sections.groups,
    group: "access",
    order: 20,
    icon: "users-group",
    needs: "rbac:manage",
    Screen: Groups,
    Detail: GroupDetail,
  },
  {
    name: "grants",
    ...menu.sections.grants,
    group: "access",
    order: 30,
    icon: "key",
    needs: "rbac:manage",
    Screen: Grants,
  },
];
