import { originSpec } from "../../tools/stack/origin.ts";
import { LOOPBACK, reservePort } from "../../tools/stack/ports.ts";
import { Service } from "../../tools/stack/service.ts";
import { Api, type Lintel } from "../support/index.ts";

/** Another origin on the same databases. No edge stands before it, so `api` sends the edge's secret itself. */
export async function startSecondOrigin({ stack, dataDir, logs }: Lintel): Promise<{ service: Service; api: Api }> {
  const url = `http://${LOOPBACK}:${await reservePort()}`;
  const spec = originSpec("debug", url, stack.originEnv, "second-origin");
  const service = await stack.add(new Service(spec, dataDir, logs.add));
  return { service, api: new Api(url, { headers: { "x-lintel-secret": stack.secrets.edge } }) };
}
