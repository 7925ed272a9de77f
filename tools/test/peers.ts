// Installs now what the tests would install when they first need it, so that CI can do it while it compiles.
import { main } from "../../launcher/shell.ts";
import { pythonWith } from "../build/python.ts";
import { HEADLESS_SHELL, requirePrograms } from "../programs.ts";

await main(async () => {
  await requirePrograms(["chromium", HEADLESS_SHELL, "oathtool"], "The test suite");
  pythonWith("moto");
  pythonWith("schemathesis");
});
