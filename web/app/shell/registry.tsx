// What all the folders have declared, put together.
import { Account } from "../account/account.tsx";
import { DECLARED } from "../generated/screens.ts";
import type { PrivateScreen } from "./declarations.ts";

function finder<Screen>(tables: (Record<string, Screen> | undefined)[]): (at: string) => Screen | undefined {
  const screens = new Map<string, Screen>();
  for (const [address, screen] of tables.flatMap((table) => Object.entries(table ?? {}))) {
    if (screens.has(address)) throw new Error(`two screens are declared at ${address}`);
    screens.set(address, screen);
  }
  const longestFirst = [...screens].sort(([one], [other]) => other.length - one.length);
  return (at) =>
    screens.get(at) ??
    longestFirst.find(([address]) => address.endsWith("/*") && at.startsWith(address.slice(0, -1)))?.[1];
}

const accountTabs = DECLARED.flatMap(({ accountTabs = [] }) => accountTabs);
const AccountScreen: PrivateScreen = (props) => <Account {...props} tabs={accountTabs} />;

export const navigation = DECLARED.flatMap(({ navigation = [] }) => navigation);

export const openScreen = finder(DECLARED.map(({ open }) => open));
export const wayIn = finder(DECLARED.map(({ waysIn }) => waysIn));
export const privateScreen = finder<PrivateScreen>([
  ...DECLARED.map(({ behindLogin }) => behindLogin),
  ...accountTabs.map(({ to }) => ({ [to]: AccountScreen })),
]);
