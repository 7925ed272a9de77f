import type { Profile } from "../api/types.ts";
import { Arrival } from "./arrival.tsx";
import { OWN_LISTS, People } from "./people.tsx";
import { Person } from "./person.tsx";

function Screen({ at, profile }: { at: string; profile: Profile }) {
  if (at in OWN_LISTS) return <People list={OWN_LISTS[at as keyof typeof OWN_LISTS]} profile={profile} />;
  const [, area, who = "", list] = at.split("/");
  if (area === "u") return <Arrival key={who} username={who} profile={profile} />;
  return <Person key={who} id={who} list={list === "following" ? list : "followers"} profile={profile} />;
}

/** The screens under /people and /u. */
export function Community(props: { at: string; profile: Profile }) {
  return (
    <div class="narrow stack">
      <Screen {...props} />
    </div>
  );
}
