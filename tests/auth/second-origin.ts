import { originSpec } from "../../launcher/stack/origin.ts";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import type { Service } from "../../launcher/stack/service.ts";
import { originBinary } from "../../tools/paths.ts";
import { Api, type Lintel } from "../support/index.ts";

/** Another origin on the same databases. No edge stands before it, so `api` sends the edge's secret itself. */
export async function startSecondOrigin({ stack }: Lintel): Promise<{ service: Service; api: Api }> {
  const url = `http://${LOOPBACK}:${await reservePort()}`;
  const spec = originSpec(originBinary("debug"), url, stack.originEnv, "second-origin");
  const service = await stack.start(spec);
  return { service, api: new Api(url, { headers: { "x-lintel-secret": stack.secrets.edge } }) };
}
