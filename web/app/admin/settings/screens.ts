import { menu } from "../../texts/admin-menu.ts";
import type { Section } from "../section.ts";
import { Providers } from "./providers.tsx";
import { SettingsScreen } from "./settings.tsx";

export const sections: Section[] = [
  {
    name: "settings",
    ...menu.sections.settings,
    group: "site",
    order: 10,
    icon: "adjustments-horizontal",
    needs: "system_settings:read",
    Screen: SettingsScreen,
  },
  {
    name: "providers",
    ...menu.sections.providers,
    group: "site",
    order: 20,
    icon: "plug",
    needs: "system_settings:read",
    Screen: Providers,
  },
];
