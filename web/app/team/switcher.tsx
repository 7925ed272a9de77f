import { switchPage } from "../editor/store.ts";
import { creator, managedPages } from "../session.ts";
import { text } from "../texts/index.ts";
import { OWN, staffPage, workspace } from "./workspace.ts";

const words = text.switcher;

export function Switcher() {
  const asStaff = staffPage.value;
  const managed = managedPages.value.filter(({ creatorId }) => creatorId !== asStaff?.creatorId);
  const others = asStaff ? [asStaff, ...managed] : managed;
  if (others.length === 0) return null;
  const given = workspace.value?.isOwn ? undefined : workspace.value;
  return (
    <div class={given ? "switcher row given" : "switcher row"}>
      <label for="switcher">{words.label}</label>
      <select id="switcher" value={given?.creatorId ?? OWN} onChange={(event) => switchPage(event.currentTarget.value)}>
        <option value={OWN}>{creator.value ? words.own : words.startOwn}</option>
        {others.map(({ creatorId, username, displayName }) => (
          <option key={creatorId} value={creatorId}>
            {displayName ? `${displayName} (@${username})` : `@${username}`}
          </option>
        ))}
      </select>
      {given && (
        <p class="hint">
          {asStaff && words.asStaff} {words.rights(given.canEdit, given.canReadReports)}{" "}
          {given.isOffline && words.offline}
        </p>
      )}
    </div>
  );
}
