import { withoutScheme } from "../format.ts";
import { ViewPageLink } from "../shell/shell.tsx";
import type { Workspace } from "../team/workspace.ts";
import { text } from "../texts/index.ts";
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
    <Card title={text.share.qr} about={text.share.qrAbout}>
      <div class="row">
        <img class="qr" src={`/${username}/qr.svg`} alt={text.share.qrAlt} />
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
        <CopyButton value={snippet}>{text.share.copySnippet}</CopyButton>
      </div>
      {!saved.value?.embedEnabled && <Note>{text.share.embedUnsaved}</Note>}
    </>
  );
}

export function Share({ page, workspace }: EditorProps) {
  const check = (name: "published" | "consentPrompt" | "embedEnabled") => (
    <Check
      name={name}
      checked={page[name]}
      onValue={(on) => draftPage({ [name]: on })}
      hint={text.share.options[name].hint}
    >
      {text.share.options[name].label}
    </Check>
  );
  return (
    <DraftForm fields={FIELDS} save={() => savePage(FIELDS)}>
      <Card title={text.share.address}>
        <p class="address">{withoutScheme(workspace.url)}</p>
        <div class="row">
          <CopyButton value={workspace.url}>{text.share.copy}</CopyButton>
          <ViewPageLink url={workspace.url}>{text.share.open}</ViewPageLink>
        </div>
        <p class="hint">{text.share.ownVisits}</p>
      </Card>
      {!saved.value?.published && <Note>{text.share.unpublished}</Note>}
      {saved.value?.published && !workspace.isOffline && <QrCode workspace={workspace} />}
      <Card title={text.share.visibility}>
        {check("published")}
        {check("consentPrompt")}
        {check("embedEnabled")}
        {page.embedEnabled && <Snippet workspace={workspace} />}
      </Card>
      <Card title={text.share.seo} about={text.share.seoAbout}>
        <Field
          name="seoTitle"
          label={text.share.seoTitle}
          value={page.seoTitle ?? ""}
          onValue={(seoTitle) => draftPage({ seoTitle })}
          maxLength={100}
          optional
        />
        <Field
          name="seoDescription"
          label={text.share.seoDescription}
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
