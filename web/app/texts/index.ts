// The catalogue: every text that the app shows is reached through `text`.
import { account } from "./account.ts";
import { adminErrors } from "./admin.ts";
import { auth } from "./auth.ts";
import { community, communityErrors } from "./community.ts";
import { dashboard } from "./dashboard.ts";
import { editor } from "./editor.ts";
import { errors } from "./errors.ts";
import { general } from "./general.ts";
import { team } from "./team.ts";
import { transfer } from "./transfer.ts";

const allErrors: typeof errors = { ...adminErrors, ...communityErrors, ...errors };

export const text = {
  ...general,
  ...auth,
  ...editor,
  ...account,
  ...team,
  dashboard,
  transfer,
  community,
  errors: allErrors,
};
