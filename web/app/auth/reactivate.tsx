import { Export } from "../account/export.tsx";
import { api, data, publicApi } from "../api/client.ts";
import { date } from "../format.ts";
import { query } from "../router.ts";
import { leave, logOut } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Loaded, Note } from "../ui/feedback.tsx";
import { Form } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { AuthLayout, ToLogin } from "./layout.tsx";

/** Behind the link mailed to an account that is paused or awaits deletion. One with no address comes by a login. */
export function Reactivate() {
  const token = query.value.get("token") ?? "";
  const link = useLoad(() => data(publicApi.GET("/api/v1/auth/reactivate/validate", { params: { query: { token } } })));

  async function reactivate() {
    await publicApi.POST("/api/v1/users/reactivate", { body: { token } });
    leave("restored");
  }

  return (
    <AuthLayout title={t("auth-reactivate-title")}>
      <Loaded from={link}>
        {({ valid, status, userMaskEmail, deletionDate }) =>
          valid ? (
            <Form submit={t("auth-reactivate-submit")} onSubmit={reactivate}>
              <p>
                {userMaskEmail ? t("auth-reactivate-paused-of", { email: userMaskEmail }) : t("auth-reactivate-paused")}
              </p>
              {deletionDate && <Note>{t("auth-reactivate-deletion-on", { date: date(deletionDate) })}</Note>}
            </Form>
          ) : (
            <Note tone="bad">{t(status === "deleted" ? "auth-reactivate-deleted" : "auth-reactivate-expired")}</Note>
          )
        }
      </Loaded>
      <ToLogin />
    </AuthLayout>
  );
}

/** All that a login can do while its account awaits deletion. */
export function PendingDeletion({ on }: { on: string }) {
  async function keep() {
    await api.DELETE("/api/v1/gdpr/delete");
    leave("restored");
  }
  return (
    <AuthLayout title={t("auth-reactivate-pending-title")} about={t("auth-reactivate-deletion-on", { date: date(on) })}>
      <Form submit={t("auth-reactivate-keep")} onSubmit={keep} />
      <Export />
      <ActionButton icon="logout" action={logOut}>
        {t("auth-log-out")}
      </ActionButton>
    </AuthLayout>
  );
}
