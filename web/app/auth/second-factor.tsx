import { useEffect, useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import type { LoginReply } from "../api/types.ts";
import { t } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { Button } from "../ui/buttons.tsx";
import { Problem, toast } from "../ui/feedback.tsx";
import { CodeField, Field, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { useAction } from "../ui/hooks.ts";
import { AuthLayout, ToLogin } from "./layout.tsx";

export interface Challenge {
  tempToken: string;
  methods: string[];
}

const CHANNELS = ["email", "sms"] as const;

type Channel = (typeof CHANNELS)[number];
type Method = { name: "totp" | "backup" | Channel; challengeId?: string };

interface Props {
  challenge: Challenge;
  proceed(request: Promise<LoginReply>): Promise<void>;
  onBack?(): void;
}

export function SecondFactor({ challenge: { tempToken, methods }, proceed, onBack }: Props) {
  const channels = CHANNELS.filter((name) => methods.includes(name));
  const unprompted = methods.includes("totp") ? "totp" : "backup";
  /** With no authenticator, a code is sent at once. */
  const firstChannel = unprompted === "totp" ? undefined : channels[0];
  const [method, setMethod] = useState<Method | undefined>(firstChannel ? undefined : { name: unprompted });
  const sending = useAction();
  const others = (["totp", "backup"] as const).filter((name) => methods.includes(name) && name !== method?.name);

  function finish(values: Values) {
    const body = { tempToken, challengeId: method?.challengeId, code: withoutSpaces(values("code")) };
    return proceed(data(publicApi.POST("/api/v1/auth/login/2fa", { body })));
  }

  async function sendCode(channel: Channel) {
    const body = { purpose: "login-2fa", tempToken, channel } as const;
    const { challengeId } = await data(publicApi.POST("/api/v1/auth/send-otp", { body }));
    if (method?.name === channel) toast(t("form-code-resent"));
    setMethod({ name: channel, challengeId });
  }

  useEffect(() => {
    if (firstChannel) sending.run(() => sendCode(firstChannel));
  }, []);

  return (
    <AuthLayout
      title={t("auth-second-factor-title")}
      about={t(idOf("auth-second-factor-about", method?.name ?? "waiting"))}
    >
      {method && (
        <Form
          key={method.name}
          submit={t("common-continue")}
          blame={{ "auth.2fa.invalid_code": "code" }}
          onSubmit={finish}
        >
          {method.name === "backup" ? (
            <Field name="code" label={t("auth-second-factor-backup-code")} autocomplete="off" verbatim />
          ) : (
            <CodeField />
          )}
        </Form>
      )}
      <Problem failure={sending.failure} />
      {channels.map((name) => (
        <Button key={name} busy={sending.busy} onClick={() => sending.run(() => sendCode(name))}>
          {name === method?.name ? t("form-resend-code") : t(idOf("auth-second-factor-use", name))}
        </Button>
      ))}
      {others.map((name) => (
        <Button key={name} onClick={() => setMethod({ name })}>
          {t(idOf("auth-second-factor-use", name))}
        </Button>
      ))}
      <ToLogin onClick={onBack} />
    </AuthLayout>
  );
}
