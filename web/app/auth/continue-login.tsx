import { useRef } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { Redirect } from "../router.ts";
import { identity } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Problem, Spinner } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { destination } from "./destination.ts";
import { AuthLayout, ToLogin } from "./layout.tsx";
import { attemptLogin, HurdleScreen } from "./outcome.tsx";

/** Where a redirect login leads when a second step or a refusal is due. A one-time cookie says whose it is. */
export function ContinueLogin() {
  const outcome = useLoad(() => attemptLogin(data(publicApi.POST("/api/v1/auth/login/continue"))));
  const before = useRef(identity.value);
  if (identity.value !== before.current) return <Redirect to={destination()} />;
  if (outcome.value) return <HurdleScreen hurdle={outcome.value} />;
  return (
    <AuthLayout title={t("auth-login-continuing")}>
      {outcome.failure ? <Problem failure={outcome.failure} /> : <Spinner />}
      <ToLogin />
    </AuthLayout>
  );
}
