declare module "lintel-worker" {
  export const Shard: unknown;
  export const Store: unknown;
  export default class Worker {
    constructor(context: object, env: object);
    fetch(request: Request): Promise<Response>;
  }
}
