// What the screens.ts of a folder in admin/ declares. The build finds these files, and only staff fetch them.

import { createContext, type FunctionComponent } from "preact";
import type { PlainId } from "../texts/ids.ts";
import type { IconName } from "../ui/icon.tsx";
import type { PermissionName } from "./types.ts";

export const MENU_GROUPS = ["people", "review", "access", "site", "health"] as const;

export interface Section {
  /** Its address under /admin. */
  name: string;
  title: PlainId;
  about: PlainId;
  group: (typeof MENU_GROUPS)[number];
  /** Lower ones come first in their group. */
  order: number;
  icon: IconName;
  needs: PermissionName;
  /** `part` is the rest of the address. */
  Screen: FunctionComponent<{ part: string }>;
  /** For an address that goes on with an id. */
  Detail?: FunctionComponent<{ id: string }>;
}

/** Lets a section's screen take its heading and icon from the declaration. */
export const CurrentSection = createContext<Pick<Section, "title" | "about" | "icon">>(null as never);
