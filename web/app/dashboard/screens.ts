import type { Screens } from "../shell/declarations.ts";
import { workspace } from "../team/workspace.ts";
import { DashboardScreen } from "./dashboard.tsx";
import { SharedDashboard } from "./shared.tsx";

const isOffered = () => workspace.value?.canReadReports ?? true;

export const screens: Screens = {
  open: { "/shared": SharedDashboard },
  behindLogin: { "/analytics": DashboardScreen },
  navigation: [{ to: "/analytics", icon: "chart-bar", label: "dashboard-title", order: 40, isOffered }],
};
