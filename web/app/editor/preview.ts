import type { Creator, Page, Profile } from "../api/types.ts";
import type { PreviewContent } from "../ui/page-preview.tsx";
import { showing } from "./schedule.ts";
import { linkDrafts, links, pageDraft } from "./store.ts";

export interface EditorProps {
  /** With its drafts applied. */
  page: Page;
  profile: Profile;
  creator: Creator;
}

/** The page as a visitor would see it now, if every draft were saved. */
export function previewOf({ theme, bio, customCss }: Page, profile: Profile): PreviewContent {
  const name = (pageDraft.value.displayName ?? profile.displayName)?.trim() || (profile.username ?? "");
  const drafted = links.value.map((link) => ({ ...link, ...linkDrafts.value[link.id] }));
  const live = drafted.filter((link) => showing(link) === "live");
  return { name, avatarUrl: profile.avatarUrl, theme, bio, customCss, links: live };
}
