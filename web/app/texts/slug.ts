// The one rule that makes part of an id of a value: `auth.noName` and `AUTH_NO_NAME` are both `auth-no-name`.

export type Slug<Value, IsAfterSmall = false> = Value extends `${infer First}${infer Rest}`
  ? First extends "." | "_" | ":" | " "
    ? `-${Slug<Rest>}`
    : First extends Lowercase<First>
      ? `${First}${Slug<Rest, First extends Uppercase<First> ? false : true>}`
      : `${IsAfterSmall extends true ? "-" : ""}${Lowercase<First>}${Slug<Rest>}`
  : "";

export const slug = (value: string) =>
  value
    .replace(/([a-z])([A-Z])/g, "$1-$2")
    .replace(/[._: ]/g, "-")
    .toLowerCase();
