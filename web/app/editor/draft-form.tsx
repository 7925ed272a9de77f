import type { ComponentChildren } from "preact";
import { t } from "../texts/catalogue.ts";
import { Button } from "../ui/buttons.tsx";
import { toast } from "../ui/feedback.tsx";
import { Form } from "../ui/form.tsx";
import { dropDrafts, type PageDraft, pageDraft } from "./store.ts";

interface Props {
  fields: readonly (keyof PageDraft)[];
  blame?: Record<string, string>;
  save(): Promise<void>;
  children: ComponentChildren;
}

/** A form over some fields of the page. Once one of them is changed, its buttons stay in view. */
export function DraftForm({ fields, blame, save, children }: Props) {
  const isChanged = fields.some((field) => field in pageDraft.value);
  return (
    <div class={isChanged ? "draft-form changed" : "draft-form"}>
      <Form
        submit={t("common-save-changes")}
        blame={blame}
        actions={isChanged && <Button onClick={() => dropDrafts(fields)}>{t("common-discard")}</Button>}
        onSubmit={() => save().then(() => toast(t("common-saved")))}
      >
        {children}
      </Form>
    </div>
  );
}
