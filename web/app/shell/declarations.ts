// What a folder's screens.ts may declare. The build finds these files, so no list has to name them.

import type { FunctionComponent } from "preact";
import type { Profile } from "../api/types.ts";
import type { PlainId } from "../texts/ids.ts";
import type { IconName } from "../ui/icon.tsx";

/** A path below /app. One that ends in `/*` stands for every path below it. */
export type Address = `/${string}`;

export type PublicScreen = FunctionComponent<{ at: string }>;
export type PrivateScreen = FunctionComponent<{ at: string; profile: Profile }>;

interface MenuEntry {
  to: Address;
  label: PlainId;
  /** Lower ones come first. */
  order: number;
  isOffered?(): boolean;
}

export interface NavigationEntry extends MenuEntry {
  icon: IconName;
}

export interface AccountTab extends MenuEntry {
  cards: FunctionComponent<{ profile: Profile }>[];
}

export interface Screens {
  /** The same whether or not anyone is logged in. Mails and other sites link to these. */
  open?: Record<Address, PublicScreen>;
  /** A login leads on from these to the screen that was asked for. */
  waysIn?: Record<Address, PublicScreen>;
  behindLogin?: Record<Address, PrivateScreen>;
  navigation?: NavigationEntry[];
  accountTabs?: AccountTab[];
}

export const offered = <Entry extends MenuEntry>(entries: Entry[]) =>
  entries.filter(({ isOffered }) => isOffered?.() ?? true).sort((one, other) => one.order - other.order);
