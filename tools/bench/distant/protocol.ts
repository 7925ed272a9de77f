export const CONTROL_PATH = "/__conditions";

/** Objects are chosen by a regular expression on their names. */
export interface Conditions {
  /** Added to every call from the Worker to an object. */
  delayMs?: number;
  /** Calls to these wait until the conditions change. */
  held?: string;
  /** With `arrives`, the object does its work and only its reply is lost. */
  fault?: { names: string; times: number; flags?: Record<string, boolean>; arrives?: boolean };
  variables?: Record<string, string>;
  clockAheadMs?: number;
}

export interface Call {
  name: string;
  locationHint?: string;
}
