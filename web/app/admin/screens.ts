import type { Screens } from "../shell/declarations.ts";
import { Admin, isStaff } from "./admin.tsx";

export const screens: Screens = {
  behindLogin: { "/admin": Admin, "/admin/*": Admin },
  navigation: [{ to: "/admin", icon: "shield", label: "shell-admin", order: 100, isOffered: isStaff }],
};
