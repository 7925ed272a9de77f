import { api } from "../api/client.ts";
import { platform, reloadProfile } from "../session.ts";
import { text } from "../texts/index.ts";
import { Field } from "../ui/fields.tsx";
import { Card } from "../ui/layout.tsx";
import { PagePreview } from "../ui/page-preview.tsx";
import { Avatar } from "./avatar.tsx";
import { DraftForm } from "./draft-form.tsx";
import { type EditorProps, previewOf } from "./preview.ts";
import { draftPage, dropDrafts, pageDraft, savePage } from "./store.ts";

const PAGE_FIELDS = ["bio", "theme", "customCss"] as const;
const SWATCH_LINKS = text.preview.sampleLinks.slice(0, 3).map((title) => ({ title }));

function Themes({ page, workspace }: EditorProps) {
  const { name, avatarUrl } = previewOf(page, workspace);
  return (
    <div class="themes" role="radiogroup" aria-label={text.design.theme}>
      {platform.value?.themes.map((theme) => (
        <label key={theme}>
          <input type="radio" name="theme" checked={theme === page.theme} onChange={() => draftPage({ theme })} />
          <span class="swatch" aria-hidden="true">
            <PagePreview name={name} avatarUrl={avatarUrl} theme={theme} links={SWATCH_LINKS} />
          </span>
          {text.design.themes[theme] ?? theme}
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
      <Card title={text.design.profile} about={!workspace.isOwn && text.design.ownersOwn}>
        {workspace.isOwn && (
          <>
            <Avatar owner={workspace} />
            <Field
              name="displayName"
              label={text.design.name}
              value={displayName}
              onValue={(typed) => draftPage({ displayName: typed })}
              maxLength={100}
              optional
            />
          </>
        )}
        <Field
          name="bio"
          label={text.design.bio}
          value={page.bio ?? ""}
          onValue={(bio) => draftPage({ bio })}
          hint={text.form.used([...(page.bio ?? "")].length, 500)}
          rows={3}
          maxLength={500}
          optional
        />
      </Card>
      <Card title={text.design.theme} about={text.design.themeAbout}>
        <Themes {...props} />
      </Card>
      <Card title={text.design.css} about={text.design.cssAbout}>
        <Field
          name="customCss"
          label={text.design.cssLabel}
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
