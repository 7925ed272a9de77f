// Builds dist/ in the clone that npm makes of a git URL. npm then packs what package.json lists.

import { main } from "../../launcher/shell.ts";
import { root } from "../paths.ts";
import { buildDist, readProfile } from "./dist.ts";

await main(() => buildDist(readProfile("LINTEL_PACKAGE_PROFILE", process.env.LINTEL_PACKAGE_PROFILE), root));
