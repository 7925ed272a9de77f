import type { Section } from "../section.ts";
import { Grants } from "./grants.tsx";
import { GroupDetail } from "./group.tsx";
import { Groups } from "./groups.tsx";
import { Roles } from "./roles.tsx";

export const sections: Section[] = [
  {
    name: "roles",
    title: "admin-roles-section",
    about: "admin-roles-section-about",
    group: "access",
    order: 10,
    icon: "shield",
    needs: "users:read",
    Screen: Roles,
  },
  {
    name: "groups",
    title: "admin-groups-section",
    about: "admin-groups-section-about",
    group: "access",
    order: 20,
    icon: "users-group",
    needs: "rbac:manage",
    Screen: Groups,
    Detail: GroupDetail,
  },
  {
    name: "grants",
    title: "admin-grants-section",
    about: "admin-grants-section-about",
    group: "access",
    order: 30,
    icon: "key",
    needs: "rbac:manage",
    Screen: Grants,
  },
];
