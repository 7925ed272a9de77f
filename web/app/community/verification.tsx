import { useContext, useId } from "preact/hooks";
import type { Profile } from "../api/types.ts";
import { href } from "../router.ts";
import { platform } from "../session.ts";
import { text } from "../texts/index.ts";
import { Loaded, Note, toast } from "../ui/feedback.tsx";
import { Form, FormState, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";
import { CONTENT_TYPES, submitDocument } from "./document.ts";
import { loadOwnMember, loadProfileTypes } from "./requests.ts";
import type { Member } from "./types.ts";

const words = text.community.verification;
const STATES: Record<string, string> = words.states;

const BLAME = Object.fromEntries(
  ["app.document_type", "app.document_too_large", "verification.wrong_type", "PAYLOAD_TOO_LARGE"].map((key) => [
    key,
    "file",
  ]),
);

function FileField() {
  const id = useId();
  const error = useContext(FormState).problems.file;
  return (
    <div class="field">
      <label for={id}>{words.file}</label>
      <input
        id={id}
        class="document-picker"
        name="file"
        type="file"
        accept={CONTENT_TYPES.join()}
        required
        aria-invalid={!!error}
        aria-describedby={`${id}-note`}
      />
      <p id={`${id}-note`} class={error ? "error" : "hint"} aria-live="polite">
        {error ?? words.fileHint}
      </p>
    </div>
  );
}

function Upload({ onSent }: { onSent(): void }) {
  async function send(values: Values, form: HTMLFormElement) {
    await submitDocument(new FormData(form).get("file") as File, values("documentType"));
    toast(words.sent);
    onSent();
  }
  const kinds = platform.value?.documentTypes.map((kind) => [kind, text.community.documentType(kind)]) ?? [];
  return (
    <Form submit={words.send} blame={BLAME} onSubmit={send}>
      <Select name="documentType" label={words.kind} options={Object.fromEntries(kinds)} />
      <FileField />
    </Form>
  );
}

function Standing({ member, profile: { email, phoneMask } }: { member: Member; profile: Profile }) {
  const { verificationStatus: status, verificationNote: reason } = member;
  if (status === "pending")
    return (
      <Note>
        {words.pending} {words.decision[email ? "mail" : phoneMask ? "text" : "here"]}
      </Note>
    );
  if (status === "verified") return <Note tone="good">{words.verified}</Note>;
  if (status !== "rejected" && status !== "suspended") return null;
  return (
    <Note tone="bad">
      <p>{words[status]}</p>
      {reason && <p class="written">{words.reason(reason)}</p>}
    </Note>
  );
}

export function Verification({ profile }: { profile: Profile }) {
  const own = useLoad(() => Promise.all([loadOwnMember(), loadProfileTypes()]), [profile.id]);
  const status = own.value?.[0].verificationStatus;
  const badge = status && <span class={status === "verified" ? "badge good" : "badge"}>{STATES[status]}</span>;
  const maySubmit = status === "unverified" || status === "rejected";
  return (
    <Card title={words.title} about={words.about} aside={badge}>
      <Loaded from={own}>
        {([member, types]) => (
          <div class="stack">
            <Standing member={member} profile={profile} />
            {maySubmit && types.length > 0 && !member.profileType && (
              <Note>
                {words.noType} <a href={href("/account/public")}>{words.chooseType}</a>
              </Note>
            )}
            {maySubmit &&
              (member.missingRequiredFields.length > 0 ? (
                <Note>
                  {words.incomplete} <a href={href("/account/public")}>{words.completeIt}</a>
                </Note>
              ) : (
                <Upload onSent={own.reload} />
              ))}
          </div>
        )}
      </Loaded>
    </Card>
  );
}
