// Not by `fetch`, whose HTTP client would add 13 MB to the launcher for its whole life, and 40 MB while it compiles.
import { get } from "node:http";

/** Whether a GET is answered with success. Rejects if nothing answers in time. */
export function answers(url: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    get(url, { agent: false, signal: AbortSignal.timeout(3_000) }, (reply) => {
      const { statusCode = 0 } = reply.on("error", reject).resume();
      resolve(statusCode >= 200 && statusCode < 300);
    }).on("error", reject);
  });
}

/** Whether the edge at `url` gets answers from its origin. /ready would also wait for the analytics database. */
export function reachesOrigin(url: string): Promise<boolean> {
  return answers(`${url}/api/v1/public/platform`);
}
