import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { after } from "node:test";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer } from "smtp-server";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";

const refusal = (responseCode: number) => Object.assign(new Error("Not now"), { responseCode });

/** smtp-server, which wants a password and can be taken down and brought back on the same port. */
export async function startSmtp() {
  const [port, password] = [await reservePort(), `p@ss/${randomUUID()}`];
  const accepted: { recipients: string[]; mail: Email }[] = [];
  /** The SMTP status that each of these recipients gets. */
  const refused = new Map<string, number>();
  let server: SMTPServer | undefined;

  async function start(): Promise<void> {
    server = new SMTPServer({
      disabledCommands: ["STARTTLS"],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth(auth, _, done) {
        if (auth.username === "lintel" && auth.password === password) done(null, { user: auth.username });
        else done(refusal(535));
      },
      onRcptTo({ address }, _, done) {
        const status = refused.get(address);
        done(status ? refusal(status) : null);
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
  return {
    url: `smtp://lintel:${encodeURIComponent(password)}@${LOOPBACK}:${port}`,
    password,
    refused,
    start,
    stop,
    mails: (address: string) =>
      accepted.filter(({ recipients }) => recipients.includes(address)).map(({ mail }) => mail),
  };
}
