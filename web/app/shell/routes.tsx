import type { FunctionComponent } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { loginEnded } from "../api/client.ts";
import { ContinueLogin } from "../auth/continue-login.tsx";
import { destination, forgetDestination, noteDestination } from "../auth/destination.ts";
import { AuthLayout } from "../auth/layout.tsx";
import { Login } from "../auth/login.tsx";
import { ForgotPassword, ResetPassword } from "../auth/password.tsx";
import { ProviderReturn } from "../auth/provider-return.tsx";
import { PendingDeletion, Reactivate } from "../auth/reactivate.tsx";
import { Setup } from "../auth/setup.tsx";
import { SignUp } from "../auth/signup.tsx";
import { SmsLogin } from "../auth/sms-login.tsx";
import { VerifyEmail } from "../auth/verify-email.tsx";
import { SharedDashboard } from "../dashboard/shared.tsx";
import { href, path, query, Redirect } from "../router.ts";
import { identity, isBackFromProvider, platform, profile } from "../session.ts";
import { text } from "../texts/index.ts";
import { type PrivateScreen, privateScreen } from "./screens.tsx";
import { Shell } from "./shell.tsx";

/** The same whether or not anyone is logged in. Mails and other sites link to these. */
const OPEN_SCREENS: Record<string, FunctionComponent> = {
  "/verify-email": VerifyEmail,
  "/forgot-password": ForgotPassword,
  "/reset-password": ResetPassword,
  "/reactivate": Reactivate,
  "/login/continue": ContinueLogin,
  "/setup": Setup,
  "/shared": SharedDashboard,
};

/** A login leads on from these to the screen that was asked for. */
const WAYS_IN: Record<string, FunctionComponent> = { "/login": Login, "/login/sms": SmsLogin, "/signup": SignUp };

function NotFound() {
  return (
    <AuthLayout title={text.shell.notFound} about={text.shell.notFoundAbout}>
      <a class="button primary" href={href("/")}>
        {text.shell.home}
      </a>
    </AuthLayout>
  );
}

function BehindLogin({ at, isLoggedIn, Screen }: { at: string; isLoggedIn: boolean; Screen: PrivateScreen }) {
  // Not an effect that waits for the paint: a quick tap on "sign up" could come first.
  useLayoutEffect(() => {
    if (isLoggedIn) forgetDestination();
    else if (at !== "/") noteDestination(at + location.search);
  }, [isLoggedIn, at, query.value]);

  // An ended login only hides the screen, so that what was typed is still there after logging in again.
  return (
    <>
      <div hidden={!isLoggedIn}>
        {profile.value && (
          <Shell>
            <Screen at={at} profile={profile.value} />
          </Shell>
        )}
      </div>
      {!isLoggedIn && <Login />}
    </>
  );
}

export function Routes() {
  const at = path.value;
  const Open = OPEN_SCREENS[at];
  if (Open) return <Open />;
  if (at.startsWith("/oauth/")) return <ProviderReturn provider={at.slice("/oauth/".length)} />;

  const isLoggedIn = !!identity.value && !loginEnded.value;
  const WayIn = WAYS_IN[at];
  if (isLoggedIn && (WayIn || isBackFromProvider())) return <Redirect to={destination()} />;
  if (WayIn) return <WayIn />;

  const Screen = privateScreen(at);
  if (!Screen) return <NotFound />;
  if (!identity.value && at === "/" && platform.value?.registrationEnabled && !loginEnded.value) {
    return <Redirect to={`/signup${location.search}`} />;
  }
  const deletionDate = identity.value?.deletionScheduledAt;
  if (isLoggedIn && deletionDate) return <PendingDeletion on={deletionDate} />;
  return <BehindLogin at={at} isLoggedIn={isLoggedIn} Screen={Screen} />;
}
