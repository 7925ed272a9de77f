import { useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import { AuthLayout } from "../auth/layout.tsx";
import { dateTime } from "../format.ts";
import { fragment, query, Redirect } from "../router.ts";
import { t } from "../texts/catalogue.ts";
import { Loaded, Note } from "../ui/feedback.tsx";
import { EmailField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Icon } from "../ui/icon.tsx";
import { Brand } from "../ui/layout.tsx";
import { Dashboard } from "./dashboard.tsx";
import { shareClient, sharedReports, shareHeaders } from "./sources.ts";

function AskForAddress({ token }: { token: string }) {
  const [mailedTo, setMailedTo] = useState("");
  async function ask(values: Values) {
    await publicApi.POST("/api/v1/shared/link", { headers: shareHeaders(token), body: { email: values("email") } });
    setMailedTo(values("email"));
  }
  return (
    <AuthLayout title={t("dashboard-shared-listed-title")} about={t("dashboard-shared-listed-about")}>
      {mailedTo && <Note tone="good">{t("dashboard-shared-sent-to", { email: mailedTo })}</Note>}
      <Form submit={t("dashboard-shared-ask")} onSubmit={ask}>
        <EmailField />
      </Form>
    </AuthLayout>
  );
}

async function openShare(token: string) {
  // A chat app may have cut the link short, or added something that no header can hold.
  if (!/^[!-~]+$/.test(token)) throw new Failure("share.not_found");
  return data(shareClient().GET("/api/v1/shared", { headers: shareHeaders(token) }));
}

function Share({ token }: { token: string }) {
  const share = useLoad(() => openShare(token));
  if (share.failure?.key === "share.address_required") return <AskForAddress token={token} />;
  if (share.failure?.key === "share.not_found")
    return <AuthLayout title={t("auth-dead-link")} about={t("dashboard-shared-dead-about")} />;
  return (
    <div class="shell">
      <header class="top-bar">
        <Brand />
        {share.value && (
          <a class="button" href={share.value.url} target="_blank" rel="noopener">
            <Icon name="external-link" />
            {t("shell-view-page")}
          </a>
        )}
      </header>
      <main>
        <Loaded from={share}>
          {({ displayName, username, label, expiresAt }) => (
            <div class="stack">
              <Dashboard
                title={t("dashboard-shared-title", { name: displayName ?? `@${username}` })}
                reports={sharedReports(token)}
              />
              <p class="hint">
                {[
                  label,
                  t("dashboard-shared-read-only"),
                  expiresAt && t("dashboard-shared-until", { time: dateTime(expiresAt) }),
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </p>
            </div>
          )}
        </Loaded>
      </main>
    </div>
  );
}

/** The token lives in the fragment, which no server sees. A mailed link's is moved there. */
export function SharedDashboard() {
  const mailed = query.value.get("token");
  if (mailed) return <Redirect to={`/shared#${new URLSearchParams({ token: mailed })}`} />;
  const token = fragment.value.get("token") ?? "";
  return <Share key={token} token={token} />;
}
