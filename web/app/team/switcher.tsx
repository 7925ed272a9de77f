import { switchPage } from "../editor/store.ts";
import { creator, managedPages } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { OWN, staffPage, type Workspace, workspace } from "./workspace.ts";

function rightsOf({ canEdit, canReadReports }: Workspace): string {
  if (canEdit && canReadReports) return t("team-switcher-can-both");
  return t(canEdit ? "team-switcher-can-edit" : "team-switcher-can-read");
}

export function Switcher() {
  const asStaff = staffPage.value;
  const managed = managedPages.value.filter(({ creatorId }) => creatorId !== asStaff?.creatorId);
  const others = asStaff ? [asStaff, ...managed] : managed;
  if (others.length === 0) return null;
  const given = workspace.value?.isOwn ? undefined : workspace.value;
  return (
    <div class={given ? "switcher row given" : "switcher row"}>
      <label for="switcher">{t("team-switcher-label")}</label>
      <select id="switcher" value={given?.creatorId ?? OWN} onChange={(event) => switchPage(event.currentTarget.value)}>
        <option value={OWN}>{t(creator.value ? "team-switcher-own" : "team-switcher-start-own")}</option>
        {others.map(({ creatorId, username, displayName }) => (
          <option key={creatorId} value={creatorId}>
            {displayName ? `${displayName} (@${username})` : `@${username}`}
          </option>
        ))}
      </select>
      {given && (
        <p class="hint">
          {asStaff && t("team-switcher-as-staff")} {rightsOf(given)} {given.isOffline && t("team-switcher-offline")}
        </p>
      )}
    </div>
  );
}
