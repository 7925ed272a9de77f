import { randomUUID } from "node:crypto";
import { startStandIn } from "./stand-in.ts";

export interface BrevoMail {
  sender: { email: string; name?: string };
  to: { email: string }[];
  subject: string;
  textContent: string;
  htmlContent: string;
}

export async function startBrevo() {
  const apiKey = `xkeysib-${randomUUID()}`;
  const accepted: BrevoMail[] = [];
  const server = await startStandIn({
    "POST /v3/smtp/email": ({ headers, body }) => {
      if (headers["api-key"] !== apiKey) return { status: 401, json: { code: "unauthorized" } };
      if (!headers["content-type"]?.startsWith("application/json")) return { status: 415 };
      const mail: BrevoMail = JSON.parse(body);
      const isWhole = mail.sender?.email && mail.to?.[0]?.email && mail.subject && mail.htmlContent;
      if (!isWhole) return { status: 400, json: { code: "missing_parameter" } };
      accepted.push(mail);
      return { status: 201, json: { messageId: `<${randomUUID()}@relay.test>` } };
    },
  });
  return {
    server,
    apiKey,
    settings: { "external.email.brevo.base_url": server.url, "external.email.brevo.api_key": apiKey },
    mails: (address: string) => accepted.filter(({ to }) => to.some(({ email }) => email === address)),
  };
}
