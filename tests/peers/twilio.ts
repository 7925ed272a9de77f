import { randomBytes } from "node:crypto";
import { basicAuth, startStandIn } from "./stand-in.ts";

const hex = () => randomBytes(16).toString("hex");

export async function startTwilio() {
  const [sid, authToken, number, serviceSid] = [`AC${hex()}`, hex(), "+15005550006", `MG${hex()}`];
  const accepted: URLSearchParams[] = [];
  const server = await startStandIn({
    [`POST /2010-04-01/Accounts/${sid}/Messages.json`]: ({ headers, form }) => {
      if (headers.authorization !== basicAuth(sid, authToken)) return { status: 401, json: { code: 20003 } };
      const hasSender = form.get("From") === number || form.get("MessagingServiceSid") === serviceSid;
      if (!hasSender) return { status: 400, json: { code: 21603 } };
      if (!/^\+\d{8,15}$/.test(form.get("To") ?? "")) return { status: 400, json: { code: 21211 } };
      if (!form.get("Body")) return { status: 400, json: { code: 21602 } };
      accepted.push(form);
      return { status: 201, json: { sid: `SM${hex()}`, status: "queued" } };
    },
  });
  return {
    server,
    authToken,
    serviceSid,
    settings: {
      "external.sms.twilio.base_url": server.url,
      "external.sms.twilio.account_sid": sid,
      "external.sms.twilio.auth_token": authToken,
      "external.sms.twilio.from": number,
      "external.sms.active_provider": "twilio",
    },
    texts: (phone: string) => accepted.filter((form) => form.get("To") === phone).map((form) => `${form.get("Body")}`),
  };
}
