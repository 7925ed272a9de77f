import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { after } from "node:test";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer } from "smtp-server";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import type { Certificate } from "./certificates.ts";

export interface Encryption extends Certificate {
  /** From the first byte, as on port 465. Otherwise it offers STARTTLS. */
  isImplicit?: boolean;
}

const refusal = (responseCode: number, text: string) => Object.assign(new Error(text), { responseCode });

/** smtp-server, which wants a password and can be taken down and brought back on the same port. */
export async function startSmtp(tls?: Encryption) {
  const [port, password] = [await reservePort(), `p@ss/${randomUUID()}`];
  const accepted: { recipients: string[]; mail: Email }[] = [];
  /** The SMTP status that each of these recipients gets. */
  const refused = new Map<string, number>();
  /** Every attempt, right or wrong. */
  const logins: { greeting: string; isEncrypted: boolean }[] = [];
  let server: SMTPServer | undefined;

  async function start(): Promise<void> {
    server = new SMTPServer({
      ...(tls ? { key: tls.key, cert: tls.cert, secure: tls.isImplicit } : { disabledCommands: ["STARTTLS"] }),
      // So that it is the client that must keep a password from going in clear.
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth(auth, { hostNameAppearsAs, secure }, done) {
        logins.push({ greeting: hostNameAppearsAs, isEncrypted: secure });
        if (auth.username === "lintel" && auth.password === password) done(null, { user: auth.username });
        else done(refusal(535, `No user ${auth.username} has the password ${auth.password}`));
      },
      onRcptTo({ address }, _, done) {
        const status = refused.get(address);
        done(status ? refusal(status, "Not now") : null);
      },
      async onData(stream, { envelope }, done) {
        const mail = await PostalMime.parse(await buffer(stream));
        accepted.push({ recipients: envelope.rcptTo.map(({ address }) => address), mail });
        done();
      },
    });
    // A client that hangs up is reported as an error of the server.
    server.on("error", () => {});
    await once(server.listen(port, LOOPBACK), "listening");
  }

  async function stop(): Promise<void> {
    await new Promise<void>((resolve) => (server ? server.close(resolve) : resolve()));
    server = undefined;
  }

  await start();
  after(stop);
  const address = `lintel:${encodeURIComponent(password)}@${LOOPBACK}:${port}`;
  return {
    url: tls?.isImplicit ? `smtps://${address}` : `smtp://${address}${tls ? "?tls=required" : ""}`,
    password,
    logins,
    refused,
    start,
    stop,
    mails: (address: string) =>
      accepted.filter(({ recipients }) => recipients.includes(address)).map(({ mail }) => mail),
  };
}
