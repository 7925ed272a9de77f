import { withoutScheme } from "../format.ts";
import { ViewPageLink } from "../shell/shell.tsx";
import type { Workspace } from "../team/workspace.ts";
import { t } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { CopyButton } from "../ui/buttons.tsx";
import { Note } from "../ui/feedback.tsx";
import { Check, Field } from "../ui/fields.tsx";
import { Icon } from "../ui/icon.tsx";
import { Card } from "../ui/layout.tsx";
import { DraftForm } from "./draft-form.tsx";
import type { EditorProps } from "./preview.ts";
import { draftPage, saved, savePage } from "./store.ts";

const FIELDS = ["published", "consentPrompt", "embedEnabled", "seoTitle", "seoDescription"] as const;

function QrCode({ workspace: { username } }: { workspace: Workspace }) {
  return (
    <Card title={t("editor-share-qr")} about={t("editor-share-qr-about")}>
      <div class="row">
        <img class="qr" src={`/${username}/qr.svg`} alt={t("editor-share-qr-alt")} />
        <div class="stack">
          {["png", "svg"].map((format) => (
            <a key={format} class="button" href={`/${username}/qr.${format}`} download={`${username}-qr.${format}`}>
              <Icon name="download" />
              {format.toUpperCase()}
            </a>
          ))}
        </div>
      </div>
    </Card>
  );
}

function Snippet({ workspace: { url, username } }: { workspace: Workspace }) {
  const source = new URL(`/embed/${username}`, url);
  const snippet = `<iframe src="${source}" title="@${username}" width="400" height="640" style="border:0;max-width:100%" loading="lazy"></iframe>`;
  return (
    <>
      <code class="snippet">{snippet}</code>
      <div class="row">
        <CopyButton value={snippet}>{t("editor-share-copy-snippet")}</CopyButton>
      </div>
      {!saved.value?.embedEnabled && <Note>{t("editor-share-embed-unsaved")}</Note>}
    </>
  );
}

export function Share({ page, workspace }: EditorProps) {
  const check = (name: "published" | "consentPrompt" | "embedEnabled") => (
    <Check
      name={name}
      checked={page[name]}
      onValue={(on) => draftPage({ [name]: on })}
      hint={t(`${idOf("editor-share-options", name)}-hint`)}
    >
      {t(`${idOf("editor-share-options", name)}-label`)}
    </Check>
  );
  return (
    <DraftForm fields={FIELDS} save={() => savePage(FIELDS)}>
      <Card title={t("editor-share-address")}>
        <p class="address">{withoutScheme(workspace.url)}</p>
        <div class="row">
          <CopyButton value={workspace.url}>{t("editor-share-copy")}</CopyButton>
          <ViewPageLink url={workspace.url}>{t("editor-share-open")}</ViewPageLink>
        </div>
        <p class="hint">{t("editor-share-own-visits")}</p>
      </Card>
      {!saved.value?.published && <Note>{t("editor-share-unpublished")}</Note>}
      {saved.value?.published && !workspace.isOffline && <QrCode workspace={workspace} />}
      <Card title={t("editor-share-visibility")}>
        {check("published")}
        {check("consentPrompt")}
        {check("embedEnabled")}
        {page.embedEnabled && <Snippet workspace={workspace} />}
      </Card>
      <Card title={t("editor-share-seo")} about={t("editor-share-seo-about")}>
        <Field
          name="seoTitle"
          label={t("editor-share-seo-title")}
          value={page.seoTitle ?? ""}
          onValue={(seoTitle) => draftPage({ seoTitle })}
          maxLength={100}
          optional
        />
        <Field
          name="seoDescription"
          label={t("editor-share-seo-description")}
          value={page.seoDescription ?? ""}
          onValue={(seoDescription) => draftPage({ seoDescription })}
          maxLength={300}
          rows={2}
          optional
        />
      </Card>
    </DraftForm>
  );
}
