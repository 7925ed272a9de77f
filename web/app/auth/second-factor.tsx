import { useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import { beginLogin } from "../session.ts";
import { text } from "../texts/index.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { CodeField, Field, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { AuthLayout, ToLogin } from "./layout.tsx";

export interface Challenge {
  tempToken: string;
  methods: string[];
}

type Method = { name: "totp" | "backup" } | { name: "sms"; challengeId: string };

export function SecondFactor({ challenge: { tempToken, methods }, onBack }: { challenge: Challenge; onBack?(): void }) {
  const [method, setMethod] = useState<Method>({ name: "totp" });

  async function finish(values: Values) {
    const challengeId = method.name === "sms" ? method.challengeId : undefined;
    const body = { tempToken, challengeId, code: withoutSpaces(values("code")) };
    const reply = await data(publicApi.POST("/api/v1/auth/login/2fa", { body }));
    if (!("accessToken" in reply)) throw new Failure("app.unexpected");
    await beginLogin(reply);
  }

  async function textCode() {
    const body = { purpose: "login-2fa", tempToken } as const;
    const { challengeId } = await data(publicApi.POST("/api/v1/auth/send-otp", { body }));
    setMethod({ name: "sms", challengeId });
  }

  const others = (["totp", "backup"] as const).filter((name) => name !== method.name);
  return (
    <AuthLayout title={text.secondFactor.title} about={text.secondFactor.about[method.name]}>
      <Form
        key={method.name}
        submit={text.common.continue}
        blame={{ "auth.2fa.invalid_code": "code" }}
        onSubmit={finish}
      >
        {method.name === "backup" ? (
          <Field name="code" label={text.secondFactor.backupCode} autocomplete="off" verbatim />
        ) : (
          <CodeField />
        )}
      </Form>
      {others.map((name) => (
        <Button key={name} onClick={() => setMethod({ name })}>
          {text.secondFactor.use[name]}
        </Button>
      ))}
      {methods.includes("sms") && <ActionButton action={textCode}>{text.secondFactor.use.sms}</ActionButton>}
      <ToLogin onClick={onBack} />
    </AuthLayout>
  );
}
