import type { ComponentChildren } from "preact";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "./buttons.tsx";
import { toast } from "./feedback.tsx";
import { CodeField, withoutSpaces } from "./fields.tsx";
import { Form, type Values } from "./form.tsx";

const BLAME = { "auth.otp.verify.invalid": "code", "auth.otp.verify.expired": "code" };

interface Props {
  submit: string;
  hint?: string;
  cancel?: ComponentChildren;
  resend?(): Promise<unknown>;
  onCode(code: string, values: Values): Promise<unknown>;
  /** More fields, after the code's. */
  children?: ComponentChildren;
}

/** Takes a code that was mailed or texted. */
export function CodeForm({ submit, hint, cancel, resend, onCode, children }: Props) {
  const actions = (
    <>
      {cancel}
      {resend && (
        <ActionButton kind="quiet" action={() => resend().then(() => toast(t("form-code-resent")))}>
          {t("form-resend-code")}
        </ActionButton>
      )}
    </>
  );
  return (
    <Form
      submit={submit}
      blame={BLAME}
      actions={actions}
      onSubmit={(values) => onCode(withoutSpaces(values("code")), values)}
    >
      <CodeField hint={hint} />
      {children}
    </Form>
  );
}
