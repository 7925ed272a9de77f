import type { FunctionComponent } from "preact";
import { ACCOUNT_SECTIONS, Account } from "../account/account.tsx";
import { Admin } from "../admin/admin.tsx";
import type { Profile } from "../api/types.ts";
import { Community } from "../community/community.tsx";
import { TeamDashboard } from "../dashboard/dashboard.tsx";
import { EDITOR_SCREENS, Editor } from "../editor/editor.tsx";
import { Redirect } from "../router.ts";
import { Switcher } from "../team/switcher.tsx";
import { workspace } from "../team/workspace.ts";
import { Welcome } from "./welcome.tsx";

interface Props {
  at: string;
  profile: Profile;
}

export type PrivateScreen = FunctionComponent<Props>;

function ChosenPage({ at, profile }: Props) {
  const page = workspace.value;
  if (!page) return <Welcome profile={profile} />;
  const wantsReports = at === "/analytics";
  if (wantsReports && !page.canReadReports && page.canEdit) return <Redirect to="/" />;
  if (!wantsReports && !page.canEdit) return <Redirect to="/analytics" />;
  if (wantsReports) return <TeamDashboard key={page.creatorId} workspace={page} />;
  return <Editor key={page.creatorId} at={at} workspace={page} />;
}

function PageScreen(props: Props) {
  return (
    <>
      <Switcher />
      <ChosenPage {...props} />
    </>
  );
}

/** The screen at this address that takes a login, if there is one. */
export function privateScreen(at: string): PrivateScreen | undefined {
  const isWithin = (area: string) => at === area || at.startsWith(`${area}/`);
  if (at in EDITOR_SCREENS || at === "/analytics") return PageScreen;
  if (at in ACCOUNT_SECTIONS) return Account;
  if (isWithin("/people") || at.startsWith("/u/")) return Community;
  if (isWithin("/admin")) return Admin;
}
