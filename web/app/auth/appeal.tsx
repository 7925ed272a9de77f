import { useState } from "preact/hooks";
import { publicApi } from "../api/client.ts";
import { t } from "../texts/catalogue.ts";
import { Note } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { AuthLayout, ToLogin } from "./layout.tsx";

/** A suspended account's login gives a token that is good for this alone. */
export function Appeal({ token, reason, onBack }: { token: string; reason?: string; onBack?(): void }) {
  const [isSent, setSent] = useState(false);

  async function appeal(values: Values) {
    await publicApi.POST("/api/v1/users/appeals", {
      headers: { authorization: `Bearer ${token}` },
      body: { type: "ban", reason: values("reason") },
    });
    setSent(true);
  }

  return (
    <AuthLayout title={t("auth-appeal-title")} about={t("auth-appeal-about")}>
      {reason && (
        <Note>
          <p class="written">{t("auth-appeal-given", { reason })}</p>
        </Note>
      )}
      {isSent ? (
        <Note tone="good">{t("auth-appeal-sent")}</Note>
      ) : (
        <Form submit={t("auth-appeal-submit")} onSubmit={appeal}>
          <Field name="reason" label={t("auth-appeal-reason")} rows={5} maxLength={5000} />
        </Form>
      )}
      <ToLogin onClick={onBack} />
    </AuthLayout>
  );
}
