/** Whether a GET is answered with success. Rejects if nothing answers in time. */
export async function answers(url: string): Promise<boolean> {
  const reply = await fetch(url, { headers: { connection: "close" }, signal: AbortSignal.timeout(3_000) });
  await reply.arrayBuffer();
  return reply.ok;
}

/** Whether the edge at `url` gets answers from its origin. /ready would also wait for the analytics database. */
export function reachesOrigin(url: string): Promise<boolean> {
  return answers(`${url}/api/v1/public/platform`);
}
