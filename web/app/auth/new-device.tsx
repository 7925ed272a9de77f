import { data, publicApi } from "../api/client.ts";
import type { LoginReply } from "../api/types.ts";
import { t } from "../texts/catalogue.ts";
import { CodeForm } from "../ui/code-form.tsx";
import { AuthLayout, ToLogin } from "./layout.tsx";

export interface DeviceCheck {
  challengeToken: string;
  sentTo: string;
}

interface Props {
  check: DeviceCheck;
  proceed(request: Promise<LoginReply>): Promise<void>;
  onBack?(): void;
}

export function NewDevice({ check: { challengeToken, sentTo }, proceed, onBack }: Props) {
  const verify = (code: string) =>
    proceed(data(publicApi.POST("/api/v1/auth/login/verify", { body: { token: challengeToken, code } })));
  return (
    <AuthLayout title={t("auth-new-device-title")} about={t("auth-new-device-about", { address: sentTo })}>
      <CodeForm submit={t("common-continue")} hint={t("auth-new-device-hint")} onCode={verify} />
      <ToLogin onClick={onBack} />
    </AuthLayout>
  );
}
