import { api } from "../api/client.ts";
import { platform, reloadProfile } from "../session.ts";
import { t, textFor } from "../texts/catalogue.ts";
import { Field } from "../ui/fields.tsx";
import { Card } from "../ui/layout.tsx";
import { PagePreview, sampleButtons } from "../ui/page-preview.tsx";
import { Avatar } from "./avatar.tsx";
import { DraftForm } from "./draft-form.tsx";
import { type EditorProps, previewOf } from "./preview.ts";
import { draftPage, dropDrafts, pageDraft, savePage } from "./store.ts";

const PAGE_FIELDS = ["bio", "theme", "customCss"] as const;

function Themes({ page, workspace }: EditorProps) {
  const { name, avatarUrl } = previewOf(page, workspace);
  return (
    <div class="themes" role="radiogroup" aria-label={t("editor-design-theme")}>
      {platform.value?.themes.map((theme) => (
        <label key={theme}>
          <input type="radio" name="theme" checked={theme === page.theme} onChange={() => draftPage({ theme })} />
          <span class="swatch" aria-hidden="true">
            <PagePreview name={name} avatarUrl={avatarUrl} theme={theme} links={sampleButtons().slice(0, 3)} />
          </span>
          {textFor("editor-design-themes", theme) ?? theme}
        </label>
      ))}
    </div>
  );
}

export function Design(props: EditorProps) {
  const { page, workspace } = props;
  const displayName = pageDraft.value.displayName ?? workspace.displayName ?? "";

  async function save() {
    if (workspace.isOwn && displayName !== (workspace.displayName ?? "")) {
      await api.PATCH("/api/v1/users/profile", { body: { displayName: displayName.trim() || null } });
      await reloadProfile();
    }
    dropDrafts(["displayName"]);
    await savePage(PAGE_FIELDS);
  }

  return (
    <DraftForm fields={[...PAGE_FIELDS, "displayName"]} blame={{ "creator.bio.content_flagged": "bio" }} save={save}>
      <Card title={t("editor-design-profile")} about={!workspace.isOwn && t("editor-design-owners-own")}>
        {workspace.isOwn && (
          <>
            <Avatar owner={workspace} />
            <Field
              name="displayName"
              label={t("editor-design-name")}
              value={displayName}
              onValue={(typed) => draftPage({ displayName: typed })}
              maxLength={100}
              optional
            />
          </>
        )}
        <Field
          name="bio"
          label={t("editor-design-bio")}
          value={page.bio ?? ""}
          onValue={(bio) => draftPage({ bio })}
          hint={t("form-used", { count: [...(page.bio ?? "")].length, max: 500 })}
          rows={3}
          maxLength={500}
          optional
        />
      </Card>
      <Card title={t("editor-design-theme")} about={t("editor-design-theme-about")}>
        <Themes {...props} />
      </Card>
      <Card title={t("editor-design-css")} about={t("editor-design-css-about")}>
        <Field
          name="customCss"
          label={t("editor-design-css-label")}
          value={page.customCss ?? ""}
          onValue={(customCss) => draftPage({ customCss })}
          placeholder=".links a { border-radius: 0 }"
          rows={4}
          maxLength={10_000}
          verbatim
          optional
        />
      </Card>
    </DraftForm>
  );
}
