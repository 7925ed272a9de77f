/** Stamped into each page by the edge. */
interface Window {
  __BIO_PAGE_ID__: string;
  __TRACKING_TOKEN__: string;
  __TOKEN_BUCKET__: number;
}

interface Navigator {
  readonly globalPrivacyControl?: boolean;
}

interface Document {
  readonly prerendering?: boolean;
}
