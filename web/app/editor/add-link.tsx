import { useState } from "preact/hooks";
import { t } from "../texts/catalogue.ts";
import { toast } from "../ui/feedback.tsx";
import { Check, Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { addLink } from "./store.ts";
import { parseAddress, requireAddress, socialOf, suggestTitle } from "./url.ts";

export function AddLink() {
  const [typed, setTyped] = useState("");
  const url = parseAddress(typed);
  const social = socialOf(url);

  async function add(values: Values, form: HTMLFormElement) {
    const target = requireAddress(typed);
    const asIcon = values("isSocial") ? { isSocial: true, platform: social?.platform } : {};
    await addLink({ url: target.href, title: values("title").trim() || suggestTitle(target), ...asIcon });
    form.reset();
    setTyped("");
    toast(t("editor-links-added"));
  }

  return (
    <section class={typed ? "card add-link" : "card add-link blank"} aria-label={t("editor-links-add")}>
      <Form submit={t("editor-links-add")} blame={{ "creator.links.invalid_url": "url" }} onSubmit={add}>
        <Field
          name="url"
          label={t("editor-links-paste")}
          placeholder={t("editor-links-example")}
          value={typed}
          onValue={setTyped}
          inputMode="url"
          autocomplete="off"
          verbatim
        />
        <div hidden={!typed}>
          <Field
            name="title"
            label={t("editor-links-optional-title")}
            placeholder={url && suggestTitle(url)}
            maxLength={100}
            autocomplete="off"
            optional
          />
        </div>
        {social && (
          <Check key={`${social.platform} ${social.isProfile}`} name="isSocial" defaultChecked={social.isProfile}>
            {t("editor-links-as-icon", { platform: social.name })}
          </Check>
        )}
      </Form>
    </section>
  );
}
