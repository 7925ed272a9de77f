import type { FunctionComponent } from "preact";
import { useEffect } from "preact/hooks";
import { ACCOUNT_SECTIONS, Account } from "../account/account.tsx";
import { loginEnded } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { AuthLayout } from "../auth/layout.tsx";
import { Login } from "../auth/login.tsx";
import { ForgotPassword, ResetPassword } from "../auth/password.tsx";
import { ProviderReturn } from "../auth/provider-return.tsx";
import { PendingDeletion, Reactivate } from "../auth/reactivate.tsx";
import { SignUp } from "../auth/signup.tsx";
import { VerifyEmail } from "../auth/verify-email.tsx";
import { Dashboard } from "../dashboard/dashboard.tsx";
import { EDITOR_SCREENS, Editor } from "../editor/editor.tsx";
import { href, navigate, path } from "../router.ts";
import { creator, identity, platform, profile } from "../session.ts";
import { text } from "../texts/index.ts";
import { Shell } from "./shell.tsx";
import { Welcome } from "./welcome.tsx";

/** The same whether or not anyone is logged in. Mails link to these. */
const OPEN_SCREENS: Record<string, FunctionComponent> = {
  "/verify-email": VerifyEmail,
  "/forgot-password": ForgotPassword,
  "/reset-password": ResetPassword,
  "/reactivate": Reactivate,
};

function Redirect({ to }: { to: string }) {
  useEffect(() => navigate(to, { replace: true }), [to]);
  return null;
}

function NotFound() {
  return (
    <AuthLayout title={text.shell.notFound} about={text.shell.notFoundAbout}>
      <a class="button primary" href={href("/")}>
        {text.shell.home}
      </a>
    </AuthLayout>
  );
}

function OwnScreen({ at, profile }: { at: string; profile: Profile }) {
  if (at in ACCOUNT_SECTIONS) return <Account at={at} profile={profile} />;
  if (!creator.value) return <Welcome profile={profile} />;
  if (at === "/analytics") return <Dashboard creator={creator.value} />;
  return <Editor at={at} profile={profile} creator={creator.value} />;
}

export function Routes() {
  const at = path.value;
  const Open = OPEN_SCREENS[at];
  if (Open) return <Open />;
  if (at.startsWith("/oauth/")) return <ProviderReturn provider={at.slice("/oauth/".length)} />;

  const isLoggedIn = !!identity.value && !loginEnded.value;
  if (at === "/login" || at === "/signup") {
    if (isLoggedIn) return <Redirect to="/" />;
    return at === "/login" ? <Login /> : <SignUp />;
  }
  if (!(at in ACCOUNT_SECTIONS || at in EDITOR_SCREENS || at === "/analytics")) return <NotFound />;
  if (!identity.value && at === "/" && platform.value?.registrationEnabled && !loginEnded.value) {
    return <Redirect to={`/signup${location.search}`} />;
  }

  const deletionDate = identity.value?.deletionScheduledAt;
  if (isLoggedIn && deletionDate) return <PendingDeletion on={deletionDate} />;
  // An ended login only hides the screen, so that what was typed is still there after logging in again.
  return (
    <>
      <div hidden={!isLoggedIn}>
        {profile.value && (
          <Shell>
            <OwnScreen at={at} profile={profile.value} />
          </Shell>
        )}
      </div>
      {!isLoggedIn && <Login />}
    </>
  );
}
