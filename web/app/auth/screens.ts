import type { Screens } from "../shell/declarations.ts";
import { ContinueLogin } from "./continue-login.tsx";
import { Login } from "./login.tsx";
import { ForgotPassword, ResetPassword } from "./password.tsx";
import { ProviderReturn } from "./provider-return.tsx";
import { Reactivate } from "./reactivate.tsx";
import { Setup } from "./setup.tsx";
import { SignUp } from "./signup.tsx";
import { SmsLogin } from "./sms-login.tsx";
import { VerifyEmail } from "./verify-email.tsx";

export const screens: Screens = {
  open: {
    "/verify-email": VerifyEmail,
    "/forgot-password": ForgotPassword,
    "/reset-password": ResetPassword,
    "/reactivate": Reactivate,
    "/login/continue": ContinueLogin,
    "/oauth/*": ProviderReturn,
    "/setup": Setup,
  },
  waysIn: { "/login": Login, "/login/sms": SmsLogin, "/signup": SignUp },
};
