// tools/build/app.ts puts these values in.

/** The bio page's style sheets and icons, by file name. */
declare const PAGE_FILES: Record<string, string>;
