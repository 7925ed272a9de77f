/** Where things are within the npm package. */
export const PACKAGE_LAYOUT = { launcher: "dist/lintel.js", binary: "dist/bin/lintel", worker: "dist/worker" };

/** What a stack runs. */
export interface Programs {
  /** The origin's executable. */
  binary: string;
  /** The folder of the Worker's modules. */
  worker: string;
  compatibilityDate: string;
}

/** What differs between the npm package and a checkout. */
export interface Installation {
  programs: Programs;
  isPackaged: boolean;
  /** Holds `.data`, unless LINTEL_DATA names another folder. */
  home: string;
  /** Brings the programs up to date. */
  build(): Promise<void>;
}
