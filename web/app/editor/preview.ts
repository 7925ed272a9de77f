import type { Page } from "../api/types.ts";
import type { Workspace } from "../team/workspace.ts";
import type { PreviewContent } from "../ui/page-preview.tsx";
import { showing } from "./schedule.ts";
import { linkDrafts, links, pageDraft } from "./store.ts";

export interface EditorProps {
  /** With its drafts applied. */
  page: Page;
  workspace: Workspace;
}

/** The page as a visitor would see it now, if every draft were saved. */
export function previewOf({ theme, bio, customCss, verified }: Page, owner: Workspace): PreviewContent {
  const name = (pageDraft.value.displayName ?? owner.displayName)?.trim() || (owner.username ?? "");
  const drafted = links.value.map((link) => ({ ...link, ...linkDrafts.value[link.id] }));
  const live = drafted.filter((link) => showing(link) === "live");
  return { name, avatarUrl: owner.avatarUrl, theme, bio, customCss, verified, links: live };
}
