import { data, publicApi } from "../api/client.ts";
import type { LoginReply } from "../api/types.ts";
import { text } from "../texts/index.ts";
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
    <AuthLayout title={text.newDevice.title} about={text.newDevice.about(sentTo)}>
      <CodeForm submit={text.common.continue} hint={text.newDevice.hint} onCode={verify} />
      <ToLogin onClick={onBack} />
    </AuthLayout>
  );
}
