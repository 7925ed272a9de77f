import type { FunctionComponent } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Page, Profile } from "../api/types.ts";
import { href, Redirect } from "../router.ts";
import { ChosenPage } from "../team/chosen-page.tsx";
import type { Workspace } from "../team/workspace.ts";
import { t } from "../texts/catalogue.ts";
import type { PlainId } from "../texts/ids.ts";
import { Button } from "../ui/buttons.tsx";
import { Note, Problem, Spinner } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Title } from "../ui/layout.tsx";
import { PagePreview } from "../ui/page-preview.tsx";
import { Design } from "./design.tsx";
import { Links } from "./links.tsx";
import { type EditorProps, previewOf } from "./preview.ts";
import { Share } from "./share.tsx";
import { loadPage, pageDraft, readBack, saved, saveOrder, staleFailure } from "./store.ts";

const EDITOR_SCREENS: Record<string, { title: PlainId; Screen: FunctionComponent<EditorProps> }> = {
  "/": { title: "editor-links-title", Screen: Links },
  "/design": { title: "editor-design-title", Screen: Design },
  "/share": { title: "editor-share-title", Screen: Share },
};

/** The preview stands beside the forms on a wide screen, and takes turns with them on a phone. */
function Editor({ at, workspace }: { at: string; workspace: Workspace }) {
  const { failure, reload } = useLoad(loadPage);
  const [isPreviewing, setPreviewing] = useState(false);
  useEffect(() => {
    setPreviewing(false);
    return saveOrder;
  }, [at]);

  const current = EDITOR_SCREENS[at];
  if (!saved.value || !current) return failure ? <Problem failure={failure} retry={reload} /> : <Spinner />;
  const page: Page = { ...saved.value, ...pageDraft.value };
  return (
    <div class={isPreviewing ? "editor previewing" : "editor"}>
      <div class="row spread editor-title">
        <Title>{t(current.title)}</Title>
        <Button icon={isPreviewing ? "pencil" : "eye"} onClick={() => setPreviewing(!isPreviewing)}>
          {t(isPreviewing ? "editor-preview-back" : "editor-preview-show")}
        </Button>
      </div>
      <div class="stack editor-forms">
        <Problem failure={failure} retry={reload} />
        <Problem failure={staleFailure.value} retry={readBack} />
        {!saved.value.published && at !== "/share" && (
          <Note>
            {t("editor-share-unpublished")} <a href={href("/share")}>{t("editor-share-publish-there")}</a>
          </Note>
        )}
        <current.Screen page={page} workspace={workspace} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it */}
      <section class="phone" aria-label={t("editor-preview-label")} tabIndex={0}>
        <PagePreview {...previewOf(page, workspace)} />
      </section>
    </div>
  );
}

export function EditorScreen({ at, profile }: { at: string; profile: Profile }) {
  return (
    <ChosenPage profile={profile}>
      {(page) =>
        page.canEdit ? <Editor key={page.creatorId} at={at} workspace={page} /> : <Redirect to="/analytics" />
      }
    </ChosenPage>
  );
}
