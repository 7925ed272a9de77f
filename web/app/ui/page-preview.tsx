import { render } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Link } from "../api/types.ts";
import { platformName } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { PlatformIcon } from "./icon.tsx";

export type PreviewLink = Pick<Link, "title"> & Partial<Pick<Link, "isSocial" | "platform" | "embedType">>;

export interface PreviewContent {
  name: string;
  theme: string;
  links: PreviewLink[];
  avatarUrl?: string | null;
  bio?: string | null;
  customCss?: string | null;
  verified?: boolean;
}

/** Keeps the app's styles from being inherited, and makes the frame stand in for the viewport. */
const FRAME_CSS = ":host{all:initial;display:grid;isolation:isolate}body{min-height:100%}.icon{display:contents}";

const DOCUMENT_SELECTOR = /^(body|html|:root|#page)(?![\w-])/;
const OUTER_COMMA = /,\s*(?![^()]*\))/;

function sheet(css = ""): CSSStyleSheet {
  const result = new CSSStyleSheet();
  result.replaceSync(css);
  return result;
}

/** As on the real page, custom rules reach only into #page, and the document's own selectors mean #page. */
function confine(rules: CSSRuleList): void {
  const inPage = (selector: string) =>
    DOCUMENT_SELECTOR.test(selector) ? selector.replace(DOCUMENT_SELECTOR, "#page") : `#page ${selector}`;
  for (const rule of rules) {
    if (rule instanceof CSSStyleRule) rule.selectorText = rule.selectorText.split(OUTER_COMMA).map(inPage).join();
    else if (rule instanceof CSSGroupingRule) confine(rule.cssRules);
  }
}

export const sampleButtons = (): PreviewLink[] =>
  (["video", "shop", "newsletter", "work"] as const).map((name) => ({
    title: t(`editor-preview-sample-links-${name}`),
  }));

export function initial(name: string): string {
  return ([...name.trim()][0] ?? "").toUpperCase();
}

/** The markup of the origin's page.html. Its links lead nowhere and it has no tracker, so it counts nothing. */
function PageMarkup({ name, avatarUrl, bio, links, verified }: PreviewContent) {
  const social = links.filter((link) => link.isSocial && link.platform);
  return (
    <>
      <main id="page">
        <header>
          {avatarUrl ? <img class="avatar" src={avatarUrl} alt="" /> : <div class="avatar">{initial(name)}</div>}
          <h1 dir="auto">
            {name}
            {verified && <span class="verified" />}
          </h1>
          {bio && (
            <p class="bio" dir="auto">
              {bio}
            </p>
          )}
        </header>
        {social.length > 0 && (
          <nav class="social">
            {social.map((link) => (
              <a href="/">
                <PlatformIcon platform={link.platform ?? ""} />
              </a>
            ))}
          </nav>
        )}
        <ul class="links">
          {links
            .filter((link) => !social.includes(link))
            .map(({ title, embedType }) => {
              const hasPlayer = !!embedType && embedType !== "CUSTOM";
              return (
                <li data-player={hasPlayer ? "" : undefined}>
                  <a href="/" dir="auto">
                    {title}
                  </a>
                  {hasPlayer && <button type="button" class="play" />}
                </li>
              );
            })}
        </ul>
        <footer>
          <a href="/">{t("page-made-with", { platform: platformName() })}</a>
        </footer>
      </main>
      <nav id="actions">
        <a href="/">{t("page-follow")}</a>
        <a href="/">{t("page-report")}</a>
      </nav>
    </>
  );
}

/** A bio page drawn with the real page's style sheets, in a shadow root that keeps them apart from the app's. */
export function PagePreview(content: PreviewContent) {
  const host = useRef<HTMLDivElement>(null);
  const { theme, customCss } = content;

  useLayoutEffect(() => {
    if (!host.current) return;
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: "open" });
    const body = root.firstElementChild ?? root.appendChild(document.createElement("body"));
    body.className = `theme-${theme}`;
    render(<PageMarkup {...content} />, body);
  });

  useLayoutEffect(() => {
    const root = host.current?.shadowRoot;
    const sources = [PAGE_FILES["base.css"], PAGE_FILES[`theme-${theme}.css`], FRAME_CSS];
    const custom = sheet(customCss ?? "");
    confine(custom.cssRules);
    if (root) root.adoptedStyleSheets = [...sources.map(sheet), custom];
  }, [theme, customCss]);

  return <div class="page-preview" ref={host} inert />;
}
