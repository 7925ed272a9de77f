import type { ComponentChildren } from "preact";
import type { Profile } from "../api/types.ts";
import { Welcome } from "../shell/welcome.tsx";
import { Switcher } from "./switcher.tsx";
import { type Workspace, workspace } from "./workspace.ts";

/** The frame of a screen that works on one page. Someone who has none is offered to publish theirs. */
export function ChosenPage({ profile, children }: { profile: Profile; children(page: Workspace): ComponentChildren }) {
  return (
    <>
      <Switcher />
      {workspace.value ? children(workspace.value) : <Welcome profile={profile} />}
    </>
  );
}
