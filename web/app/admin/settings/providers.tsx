import { useState } from "preact/hooks";
import { api, data } from "../../api/client.ts";
import { can, profile } from "../../session.ts";
import { labels, t, textFor } from "../../texts/catalogue.ts";
import { idOf } from "../../texts/ids.ts";
import { Loaded, Note } from "../../ui/feedback.tsx";
import { EmailField, Field } from "../../ui/fields.tsx";
import { Form, type Values } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { orNull } from "../parts/inputs.tsx";
import { SectionScreen } from "../parts/section-screen.tsx";
import type { Entry } from "../types.ts";
import { type Group, SettingsForm, Tabs } from "./form.tsx";
import { drafts, useCatalog } from "./store.ts";

/** The second part of the keys that each tab shows. */
const KINDS: Record<string, string> = { sms: "sms", storage: "storage", captcha: "captcha", logins: "oauth" };

const TESTABLE = ["email", "sms", "storage"] as const;

type Testable = (typeof TESTABLE)[number];

const isTestable = (kind: string): kind is Testable => TESTABLE.some((one) => one === kind);

/** A key is `external.KIND.NAME`, or `external.KIND.PROVIDER.NAME` if it is one provider's. */
function groupsOf(kind: string, entries: Entry[]): Group[] {
  const own = entries.filter(({ key }) => key.startsWith(`external.${kind}.`));
  function titleOf({ key }: Entry) {
    const [, , provider = "", name] = key.split(".");
    return name ? (textFor("admin-providers-names", provider) ?? provider) : t("admin-providers-provider");
  }
  return [...new Set(own.map(titleOf))].map((title) => ({
    title,
    entries: own.filter((one) => titleOf(one) === title),
  }));
}

function Test({ kind }: { kind: Testable }) {
  const [through, setThrough] = useState<string>();
  async function run(values: Values) {
    setThrough(undefined);
    const { provider } = await data(
      api.POST("/api/v1/admin/providers/test", { body: { kind, to: orNull(values("to")) } }),
    );
    setThrough(provider);
  }
  const isUnsaved = Object.keys(drafts.value).some((key) => key.startsWith(`external.${kind}.`));
  return (
    <Card title={t("admin-providers-test")} about={t(idOf("admin-providers-test-about", kind))}>
      <Form submit={t("admin-providers-run")} onSubmit={run}>
        {kind === "email" && (
          <EmailField name="to" label={t("admin-providers-to")} defaultValue={profile.value?.email ?? ""} />
        )}
        {kind === "sms" && (
          <Field
            name="to"
            type="tel"
            label={t("admin-providers-to")}
            pattern="\+\d{6,15}"
            problem={t("admin-providers-bad-phone")}
            verbatim
          />
        )}
        {isUnsaved && <Note>{t("admin-providers-unsaved")}</Note>}
        {through && <Note tone="good">{t("admin-providers-worked", { provider: through })}</Note>}
      </Form>
    </Card>
  );
}

export function Providers({ part }: { part: string }) {
  const kind = KINDS[part] ?? "email";
  return (
    <SectionScreen>
      <Tabs
        under="/admin/providers"
        label={t("admin-providers-section")}
        tabs={{
          "": t("admin-providers-tabs-mail"),
          ...labels("admin-providers-tabs", ["sms", "storage", "captcha", "logins"]),
        }}
      />
      <Loaded from={useCatalog(part)}>
        {({ entries }) => (
          <div key={kind} class="stack">
            <SettingsForm groups={groupsOf(kind, entries)} />
            {isTestable(kind) && can("system_settings:write") && <Test kind={kind} />}
          </div>
        )}
      </Loaded>
    </SectionScreen>
  );
}
