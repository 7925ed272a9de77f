import { data, publicApi } from "../api/client.ts";
import { navigate, query } from "../router.ts";
import { finishLogin, platformName } from "../session.ts";
import { text } from "../texts/index.ts";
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
      <AuthLayout title={text.auth.deadLink} about={text.setup.noToken}>
        <ToLogin />
      </AuthLayout>
    );
  }
  return (
    <AuthLayout title={text.setup.title(platformName())} about={text.setup.about}>
      <Form submit={text.setup.submit} blame={BLAME} onSubmit={create}>
        <EmailField />
        <NewPasswordField name="password" label={text.form.password} />
      </Form>
    </AuthLayout>
  );
}
