// The catalogue: every text that the app shows is reached through `text`.
import { account } from "./account.ts";
import { auth } from "./auth.ts";
import { dashboard } from "./dashboard.ts";
import { editor } from "./editor.ts";
import { errors } from "./errors.ts";
import { general } from "./general.ts";

export const text = { ...general, ...auth, ...editor, ...account, dashboard, errors };
