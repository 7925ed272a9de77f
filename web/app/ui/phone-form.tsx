import type { ComponentChildren } from "preact";
import { t } from "../texts/catalogue.ts";
import { Field } from "./fields.tsx";
import { Form } from "./form.tsx";

const BLAME = { "auth.otp.send.country_not_allowed": "phone", "auth.otp.send.rate_limit": "phone" };

interface Props {
  hint?: string;
  cancel?: ComponentChildren;
  onNumber(phone: string): Promise<void>;
}

/** Takes the number to text a code to, with whatever spaces and dashes people write in it. */
export function PhoneForm({ hint = t("account-phone-format"), cancel, onNumber }: Props) {
  return (
    <Form
      submit={t("account-phone-send")}
      blame={BLAME}
      actions={cancel}
      onSubmit={(values) => onNumber(values("phone").replace(/[^+\d]/g, ""))}
    >
      <Field
        name="phone"
        type="tel"
        label={t("account-phone-number")}
        hint={hint}
        problem={t("account-phone-format")}
        pattern="\s*\+[1-9](\D*\d){7,14}\s*"
        autocomplete="tel"
        verbatim
      />
    </Form>
  );
}
