import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The files under `folder` that hold any of these texts or bytes. */
export function filesHolding(folder: string, needles: (string | Buffer)[]): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return files.filter((file) => {
    try {
      const content = readFileSync(file);
      return needles.some((needle) => content.includes(needle));
    } catch (error) {
      // Running servers delete their temporary files.
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return false;
      throw error;
    }
  });
}
