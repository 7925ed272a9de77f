import type { ComponentChildren } from "preact";
import { href } from "../router.ts";
import { Announcements } from "../shell/announcements.tsx";
import { t } from "../texts/catalogue.ts";
import { Brand, Title } from "../ui/layout.tsx";
import { PagePreview, sampleButtons } from "../ui/page-preview.tsx";

const sampleLinks = () => [
  ...["instagram", "youtube", "tiktok"].map((platform) => ({ title: platform, isSocial: true, platform })),
  ...sampleButtons(),
];

interface Props {
  title: string;
  about?: ComponentChildren;
  /** The name on the sample page. */
  sampleName?: string;
  children?: ComponentChildren;
}

/** The frame of every screen outside the logged-in app. Wide screens also show a sample page. */
export function AuthLayout({ title, about, sampleName, children }: Props) {
  return (
    <div class="auth">
      <div class="auth-side">
        <header>
          <Brand />
        </header>
        <main class="stack">
          <Announcements />
          <div>
            <Title>{title}</Title>
            {about && <p class="about">{about}</p>}
          </div>
          {children}
        </main>
      </div>
      <div class="showcase" aria-hidden="true">
        <div class="phone">
          <PagePreview
            name={sampleName || t("editor-preview-sample-name")}
            bio={t("editor-preview-sample-bio")}
            theme="sunset"
            links={sampleLinks()}
          />
        </div>
      </div>
    </div>
  );
}

/** `onClick` is for a step of the login itself, whose address does not change. */
export function ToLogin({ onClick }: { onClick?(): void }) {
  return (
    <p class="aside">
      <a href={href("/login")} onClick={onClick}>
        {t("auth-back-to-login")}
      </a>
    </p>
  );
}
