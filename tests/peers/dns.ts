import { createUDPServer, Packet } from "dns2";
import { LOOPBACK } from "../../launcher/stack/ports.ts";

export interface Domain {
  /** Empty is the null MX, by which a domain says that it takes no mail. */
  mx?: string;
  a?: string;
  isBroken?: boolean;
}

/** dns2 on loopback. Names outside `zone` do not exist. Returns its address and port. */
export async function startDns(zone: Record<string, Domain>): Promise<string> {
  const server = createUDPServer((request, send) => {
    const response = Packet.createResponseFromRequest(request);
    response.header.ra = 1;
    for (const question of request.questions) {
      const domain = zone[question.name.toLowerCase()];
      const answer = (record: object) =>
        response.answers.push(Packet.createResourceFromQuestion(question, { ttl: 60, ...record }));
      if (!domain) response.header.rcode = Packet.RCODE.NXDOMAIN;
      else if (domain.isBroken) response.header.rcode = Packet.RCODE.SERVFAIL;
      else if (question.type === Packet.TYPE.MX && domain.mx !== undefined)
        answer({ exchange: domain.mx, priority: 0 });
      else if (question.type === Packet.TYPE.A && domain.a) answer({ address: domain.a });
    }
    send(response);
  });
  await server.listen(0, LOOPBACK);
  return `${LOOPBACK}:${server.unref().address().port}`;
}
