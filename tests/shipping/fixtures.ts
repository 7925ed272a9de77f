import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Json } from "../support/index.ts";

export const FIXTURES: string = join(import.meta.dirname, "fixtures");

/** The folders that hold this file. Each was written by one release, and is never changed. */
export function fixturesWith(file: string): string[] {
  return readdirSync(FIXTURES).filter((name) => readdirSync(join(FIXTURES, name)).includes(file));
}

export const fixtureText = (name: string, file: string): string => readFileSync(join(FIXTURES, name, file), "utf8");

export const fixtureJson = (name: string, file: string): Json => JSON.parse(fixtureText(name, file));
