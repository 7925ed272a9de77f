import type { Section } from "../section.ts";
import { Providers } from "./providers.tsx";
import { SettingsScreen } from "./settings.tsx";

export const sections: Section[] = [
  {
    name: "settings",
    title: "admin-settings-section",
    about: "admin-settings-section-about",
    group: "site",
    order: 10,
    icon: "adjustments-horizontal",
    needs: "system_settings:read",
    Screen: SettingsScreen,
  },
  {
    name: "providers",
    title: "admin-providers-section",
    about: "admin-providers-section-about",
    group: "site",
    order: 20,
    icon: "plug",
    needs: "system_settings:read",
    Screen: Providers,
  },
];
