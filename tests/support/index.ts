export { waitFor } from "../../launcher/wait.ts";
export {
  type Account,
  addLink,
  type Creator,
  type Login,
  newPassword,
  type User,
} from "../../tools/client/accounts.ts";
export { Api, BROWSER_UA, freshAddress, type Json, type Reply, type RequestOptions } from "../../tools/client/api.ts";
export { expectError, expectInvalid, expectNoContent, expectOk } from "../../tools/client/expect.ts";
export type { Mail, Sms } from "../../tools/client/outbox.ts";
export { loadPage, readStamp, type Stamp } from "../../tools/client/page.ts";
export { Random } from "../../tools/random.ts";
export { launchBrowser, newVisitor } from "./browser.ts";
export { Lintel, type LintelOptions, startLintel } from "./lintel.ts";
export { overview, waitForOverview } from "./reports.ts";
