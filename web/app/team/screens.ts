import type { Screens } from "../shell/declarations.ts";
import { Access } from "./access.tsx";
import { Groups } from "./groups.tsx";
import { ShareLinks } from "./share-links.tsx";

export const screens: Screens = {
  accountTabs: [{ to: "/account/team", label: "team-title", order: 50, cards: [Access, ShareLinks, Groups] }],
};
