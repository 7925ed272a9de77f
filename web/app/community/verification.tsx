import { useContext, useId } from "preact/hooks";
import type { Profile } from "../api/types.ts";
import { href } from "../router.ts";
import { platform } from "../session.ts";
import { t, textFor } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { Loaded, Note, toast } from "../ui/feedback.tsx";
import { Form, FormState, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";
import { CONTENT_TYPES, submitDocument } from "./document.ts";
import { documentTypeName } from "./document-type.ts";
import { loadOwnMember, loadProfileTypes } from "./requests.ts";
import type { Member } from "./types.ts";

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
      <label for={id}>{t("community-verification-file")}</label>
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
        {error ?? t("community-verification-file-hint")}
      </p>
    </div>
  );
}

function Upload({ onSent }: { onSent(): void }) {
  async function send(values: Values, form: HTMLFormElement) {
    await submitDocument(new FormData(form).get("file") as File, values("documentType"));
    toast(t("community-verification-sent"));
    onSent();
  }
  const kinds = platform.value?.documentTypes.map((kind) => [kind, documentTypeName(kind)]) ?? [];
  return (
    <Form submit={t("community-verification-send")} blame={BLAME} onSubmit={send}>
      <Select name="documentType" label={t("community-verification-kind")} options={Object.fromEntries(kinds)} />
      <FileField />
    </Form>
  );
}

function Standing({ member, profile: { email, phoneMask } }: { member: Member; profile: Profile }) {
  const { verificationStatus: status, verificationNote: reason } = member;
  if (status === "pending")
    return (
      <Note>
        {t("community-verification-pending")}{" "}
        {t(idOf("community-verification-decision", email ? "mail" : phoneMask ? "text" : "here"))}
      </Note>
    );
  if (status === "verified") return <Note tone="good">{t("community-verification-verified")}</Note>;
  if (status !== "rejected" && status !== "suspended") return null;
  return (
    <Note tone="bad">
      <p>{t(status === "rejected" ? "community-verification-rejected" : "community-verification-suspended")}</p>
      {reason && <p class="written">{t("community-verification-reason", { reason })}</p>}
    </Note>
  );
}

export function Verification({ profile }: { profile: Profile }) {
  const own = useLoad(() => Promise.all([loadOwnMember(), loadProfileTypes()]), [profile.id]);
  const status = own.value?.[0].verificationStatus;
  const badge = status && (
    <span class={status === "verified" ? "badge good" : "badge"}>
      {textFor("community-verification-states", status)}
    </span>
  );
  const maySubmit = status === "unverified" || status === "rejected";
  return (
    <Card title={t("community-verification-title")} about={t("community-verification-about")} aside={badge}>
      <Loaded from={own}>
        {([member, types]) => (
          <div class="stack">
            <Standing member={member} profile={profile} />
            {maySubmit && types.length > 0 && !member.profileType && (
              <Note>
                {t("community-verification-no-type")}{" "}
                <a href={href("/account/public")}>{t("community-verification-choose-type")}</a>
              </Note>
            )}
            {maySubmit &&
              (member.missingRequiredFields.length > 0 ? (
                <Note>
                  {t("community-verification-incomplete")}{" "}
                  <a href={href("/account/public")}>{t("community-verification-complete-it")}</a>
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
