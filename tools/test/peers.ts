// Installs now what the tests would install when they first need it, so that CI can do it while it compiles.
import { main } from "../../launcher/shell.ts";
import { CONDA_PINS, condaPrograms } from "../build/conda.ts";
import { pythonWith } from "../build/python.ts";
import { HEADLESS_SHELL, requirePrograms } from "../programs.ts";

await main(async () => {
  await requirePrograms(["chromium", HEADLESS_SHELL, "oathtool", "openssl", "pgbouncer"], "The test suite");
  for (const pin of Object.values(CONDA_PINS)) condaPrograms(pin);
  pythonWith("schemathesis");
});
