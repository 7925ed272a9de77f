import { Export } from "../account/export.tsx";
import { api, data, publicApi } from "../api/client.ts";
import { date } from "../format.ts";
import { query } from "../router.ts";
import { leave, logOut } from "../session.ts";
import { text } from "../texts/index.ts";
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
    <AuthLayout title={text.reactivate.title}>
      <Loaded from={link}>
        {({ valid, status, userMaskEmail, deletionDate }) =>
          valid ? (
            <Form submit={text.reactivate.submit} onSubmit={reactivate}>
              <p>{text.reactivate.paused(userMaskEmail)}</p>
              {deletionDate && <Note>{text.reactivate.deletionOn(date(deletionDate))}</Note>}
            </Form>
          ) : (
            <Note tone="bad">{status === "deleted" ? text.reactivate.deleted : text.reactivate.expired}</Note>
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
    <AuthLayout title={text.reactivate.pendingTitle} about={text.reactivate.deletionOn(date(on))}>
      <Form submit={text.reactivate.keep} onSubmit={keep} />
      <Export />
      <ActionButton icon="logout" action={logOut}>
        {text.auth.logOut}
      </ActionButton>
    </AuthLayout>
  );
}
