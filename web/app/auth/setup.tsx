import { data, publicApi } from "../api/client.ts";
import { navigate, query } from "../router.ts";
import { finishLogin, platformName } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { EmailField, NewPasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { AuthLayout, ToLogin } from "./layout.tsx";

const BLAME = { "auth.register.email_exists": "email", "auth.register.invalid_email": "email" };

/** Behind the link that a site with no admin prints when it starts. */
export function Setup() {
  const token = query.value.get("token");

  async function create(values: Values) {
    const body = { token: token ?? "", email: values("email"), password: values("password") };
    await finishLogin(data(publicApi.POST("/api/v1/auth/setup", { body })));
    navigate("/admin", { replace: true });
  }

  if (!token) {
    return (
      <AuthLayout title={t("auth-dead-link")} about={t("auth-setup-no-token")}>
        <ToLogin />
      </AuthLayout>
    );
  }
  return (
    <AuthLayout title={t("auth-setup-title", { platform: platformName() })} about={t("auth-setup-about")}>
      <Form submit={t("auth-setup-submit")} blame={BLAME} onSubmit={create}>
        <EmailField />
        <NewPasswordField name="password" label={t("form-password")} />
      </Form>
    </AuthLayout>
  );
}
