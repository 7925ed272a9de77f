import { ADMIN_ICONS } from "../admin/icons.ts";
import { COMMUNITY_ICONS } from "../community/icons.ts";

/** The Tabler icons that the build puts into the app. */
export const ICON_NAMES = [
  "alert-circle",
  "arrow-down-right",
  "arrow-up-right",
  "brand-apple",
  "brand-google",
  "brand-x",
  "chart-bar",
  "check",
  "circle-check",
  "clock",
  "copy",
  "device-mobile",
  "download",
  "external-link",
  "eye",
  "eye-off",
  "grip-vertical",
  "info-circle",
  "link",
  "logout",
  "mail",
  "palette",
  "pencil",
  "plus",
  "share",
  "shield",
  "trash",
  "upload",
  "user",
  "users",
  "x",
  ...ADMIN_ICONS,
  ...COMMUNITY_ICONS,
] as const;

export type IconName = (typeof ICON_NAMES)[number];
