import { settleOrder } from "../../editor/store.ts";
import { navigate } from "../../router.ts";
import { can } from "../../session.ts";
import { openAsStaff } from "../../team/workspace.ts";
import { t } from "../../texts/catalogue.ts";
import { ActionButton } from "../../ui/buttons.tsx";
import type { User } from "../types.ts";

const SCREENS = [
  { to: "/", needs: "page:edit", icon: "pencil", label: "admin-users-edit-page" },
  { to: "/analytics", needs: "analytics:read", icon: "chart-bar", label: "admin-users-reports" },
] as const;

/** Leads staff to a creator's editor and dashboard. */
export function OpenPage({ user: { creatorId, username, displayName, profileImageUrl, status } }: { user: User }) {
  const offered = SCREENS.filter(({ needs }) => can(needs));
  if (!creatorId || !username || offered.length === 0) return null;
  const url = `${location.origin}/${username}`;
  const page = { creatorId, username, displayName, avatarUrl: profileImageUrl, url, isOffline: status !== "ACTIVE" };

  async function open(to: string) {
    // The answers that are still due belong to the page that is left.
    await settleOrder();
    openAsStaff(page);
    navigate(to);
  }

  return (
    <div class="row">
      {offered.map(({ to, icon, label }) => (
        <ActionButton key={to} icon={icon} action={() => open(to)}>
          {t(label)}
        </ActionButton>
      ))}
    </div>
  );
}
