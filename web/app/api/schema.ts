// Generated from the OpenAPI document by scripts/api-types. Do not edit.

export interface Paths {
  "/api/v1/analytics/hit": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            bioPageId: string;
            device?: string | null;
            hitId?: string | null;
            language?: string | null;
            linkClicked?: string | null;
            referrer?: string | null;
            timezone?: string | null;
            tokenBucket?: number | null;
            trackingToken: string;
            utmCampaign?: string | null;
            utmContent?: string | null;
            utmMedium?: string | null;
            utmSource?: string | null;
            utmTerm?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Acknowledged;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/analytics/pageview": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            bioPageId?: string | null;
            hitId?: string | null;
            linkClicked?: string | null;
            path: string;
            sessionId: string;
            title?: string | null;
            url: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Acknowledged;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/analytics/pageview/{id}/leave": {
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            duration: number;
            scrollDepth?: number | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Received;
              success: true;
            };
          };
        };
      };
    };
    post: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            duration: number;
            scrollDepth?: number | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Received;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/analytics/session": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            bioPageId?: string | null;
            browser?: string | null;
            connectionType?: string | null;
            consentAnalytics?: string | null;
            device?: string | null;
            landingPage: string;
            language?: string | null;
            os?: string | null;
            osVersion?: string | null;
            referrer?: string | null;
            screenHeight?: number | null;
            screenWidth?: number | null;
            timezone?: string | null;
            tokenBucket?: number | null;
            trackingToken?: string | null;
            utmCampaign?: string | null;
            utmContent?: string | null;
            utmMedium?: string | null;
            utmSource?: string | null;
            utmTerm?: string | null;
            visitorId: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Acknowledged;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/analytics/session/{id}/heartbeat": {
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Received;
              success: true;
            };
          };
        };
      };
    };
    post: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Received;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/analytics/session/{id}/identify": {
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Received;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/analytics/track": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            event: string;
            properties?: {
              [k: string]: unknown;
            } | null;
            sessionId?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: EventTracked;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/2fa/backup-codes/regenerate": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            code: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: BackupCodes;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/2fa/disable": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            password: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/2fa/setup": {
    post: {
      parameters: Record<never, never>;
      responses: {
        201: {
          content: {
            "application/json": {
              data: Setup;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/2fa/setup-init": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: SetupInit;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/2fa/status": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: TwoFactorStatus;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/2fa/verify": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            code: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: BackupCodes;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/challenge/{id}": {
    get: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: CodeState;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/change-password": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            currentPassword: string;
            newPassword: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/forgot-password": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            email: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/login": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            captchaToken?: string | null;
            email: string;
            password: string;
            turnstileToken?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/login/2fa": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            challengeId?: string | null;
            code: string;
            tempToken: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/logout": {
    post: {
      parameters: Record<never, never>;
      requestBody?: {
        content: {
          "application/json": {
            refreshToken?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/me": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Me;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/oauth/link": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            code?: string | null;
            codeVerifier?: string | null;
            idToken?: string | null;
            provider: string;
            referralCode?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/oauth/login": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            code?: string | null;
            codeVerifier?: string | null;
            idToken?: string | null;
            provider: string;
            referralCode?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/oauth/providers": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: LoginProviders;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/oauth/unlink/{provider}": {
    delete: {
      parameters: {
        path: {
          provider: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/publickey": {
    get: {
      parameters: {
        query?: {
          keyId?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: PublicKey;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/reactivate/validate": {
    get: {
      parameters: {
        query?: {
          token?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: LinkState;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/refresh": {
    post: {
      parameters: Record<never, never>;
      requestBody?: {
        content: {
          "application/json": {
            refreshToken?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/register": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            acceptedPrivacy: true;
            acceptedTerms: true;
            captchaToken?: string | null;
            challengeId?: string | null;
            displayName?: string | null;
            email: string;
            firstLandingPage?: string | null;
            firstReferrerUrl?: string | null;
            intent?: "creator" | "fan" | null;
            locale?: string | null;
            password: string;
            referralCode?: string | null;
            turnstileToken?: string | null;
            username?: string | null;
            utmCampaign?: string | null;
            utmContent?: string | null;
            utmMedium?: string | null;
            utmSource?: string | null;
            utmTerm?: string | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Registered;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/resend-otp": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            challengeId: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: CodeSent;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/resend-verification": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            captchaToken?: string | null;
            email: string;
            turnstileToken?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/reset-password": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            newPassword: string;
            token: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/send-otp": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            phone?: string | null;
            purpose: "verify-phone-fan" | "verify-phone-profile" | "2fa-setup" | "login-2fa";
            tempToken?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: CodeSent;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/sessions": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Logins;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/sessions/revoke-all": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/sessions/{id}": {
    delete: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/verify-email": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            token: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/verify-otp": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            challengeId: string;
            code: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: CodeVerified;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/bio/embed/{username}": {
    get: {
      parameters: {
        path: {
          username: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: PublicPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/bio/{username}": {
    get: {
      parameters: {
        path: {
          username: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: PublicPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/links/{linkId}": {
    delete: {
      parameters: {
        path: {
          linkId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
    patch: {
      parameters: {
        path: {
          linkId: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            active?: boolean | null;
            embedMeta?: {
              [k: string]: unknown;
            } | null;
            embedType?: "YOUTUBE" | "SPOTIFY" | "TIKTOK" | "SOUNDCLOUD" | "TWITCH" | "APPLE_MUSIC" | "CUSTOM" | null;
            icon?: string | null;
            isSocial?: boolean | null;
            platform?: string | null;
            scheduledEnd?: string | null;
            scheduledStart?: string | null;
            sortOrder?: number | null;
            title?: string;
            url?: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/me": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Creator;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/upgrade": {
    post: {
      parameters: Record<never, never>;
      responses: {
        201: {
          content: {
            "application/json": {
              data: Upgraded;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/analytics/export": {
    get: {
      parameters: {
        path: {
          creatorId: string;
        };
        query: {
          by?:
            | "source"
            | "referrer"
            | "country"
            | "region"
            | "city"
            | "device"
            | "browser"
            | "os"
            | "language"
            | "utmSource"
            | "utmMedium"
            | "utmCampaign"
            | "utmTerm"
            | "utmContent";
          from?: string;
          interval?: "hour" | "day" | "week" | "month";
          report: "trend" | "traffic" | "links";
          to?: string;
          tz?: string;
        };
      };
      responses: {
        200: {
          content: {
            "text/csv": unknown;
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/analytics/links": {
    get: {
      parameters: {
        path: {
          creatorId: string;
        };
        query?: {
          from?: string;
          page?: number;
          size?: number;
          to?: string;
          tz?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: LinkRowPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/analytics/overview": {
    get: {
      parameters: {
        path: {
          creatorId: string;
        };
        query?: {
          from?: string;
          to?: string;
          tz?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Overview;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/analytics/realtime": {
    get: {
      parameters: {
        path: {
          creatorId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Realtime;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/analytics/traffic": {
    get: {
      parameters: {
        path: {
          creatorId: string;
        };
        query: {
          by:
            | "source"
            | "referrer"
            | "country"
            | "region"
            | "city"
            | "device"
            | "browser"
            | "os"
            | "language"
            | "utmSource"
            | "utmMedium"
            | "utmCampaign"
            | "utmTerm"
            | "utmContent";
          from?: string;
          page?: number;
          size?: number;
          to?: string;
          tz?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: TrafficRowPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/analytics/trend": {
    get: {
      parameters: {
        path: {
          creatorId: string;
        };
        query?: {
          from?: string;
          interval?: "hour" | "day" | "week" | "month";
          to?: string;
          tz?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Trend;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/bio": {
    get: {
      parameters: {
        path: {
          creatorId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: OwnPage;
              success: true;
            };
          };
        };
      };
    };
    patch: {
      parameters: {
        path: {
          creatorId: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            bio?: string | null;
            consentPrompt?: boolean | null;
            customCss?: string | null;
            embedEnabled?: boolean | null;
            published?: boolean | null;
            seoDescription?: string | null;
            seoTitle?: string | null;
            theme?:
              | "auto"
              | "light"
              | "dark"
              | "sunset"
              | "forest"
              | "ocean"
              | "candy"
              | "terminal"
              | "editorial"
              | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/links": {
    post: {
      parameters: {
        path: {
          creatorId: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            active?: boolean | null;
            embedMeta?: {
              [k: string]: unknown;
            } | null;
            embedType?: "YOUTUBE" | "SPOTIFY" | "TIKTOK" | "SOUNDCLOUD" | "TWITCH" | "APPLE_MUSIC" | "CUSTOM" | null;
            icon?: string | null;
            isSocial?: boolean | null;
            platform?: string | null;
            scheduledEnd?: string | null;
            scheduledStart?: string | null;
            sortOrder?: number | null;
            title: string;
            url: string;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: NewId;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/links/reorder": {
    post: {
      parameters: {
        path: {
          creatorId: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            linkIds: string[];
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/gdpr/delete": {
    delete: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Deletion;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/gdpr/export": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Export;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/gdpr/export/{id}/download": {
    get: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ExportLink;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/gdpr/export/{id}/status": {
    get: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Export;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/public/announcements": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Announcement[];
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/public/platform": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Platform;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/referral/click/{code}": {
    post: {
      parameters: {
        path: {
          code: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tracked;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/referral/coupon/apply": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            appliesTo: string;
            code: string;
            transactionAmount: number;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Discount;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/referral/dashboard": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: ReferralDashboard;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/referral/link": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: ReferralLink;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/uploads/image": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "multipart/form-data": {
            file: Blob;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Uploaded;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/appeals": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            banId?: string | null;
            evidence?: string | null;
            reason: string;
            type: "ban" | "fraud_flag" | "content_removal" | "report_action";
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Appeal;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/attribution": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Attribution;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/avatar": {
    patch: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            avatarUrl: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Avatar;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/avatar/remove": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/block/{userId}": {
    delete: {
      parameters: {
        path: {
          userId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
    post: {
      parameters: {
        path: {
          userId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/blocked": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: BlockedUsers;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/change-email": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            newEmail: string;
            password: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/check-username": {
    get: {
      parameters: {
        query?: {
          username?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Availability;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/consent": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Consent[];
              success: true;
            };
          };
        };
      };
    };
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            accepted: boolean;
            documentType: string;
            documentVersion: string;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: NewId;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/deactivate": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/delete": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            password: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: DeletionScheduled;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/export": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: ExportRequested;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/intent": {
    patch: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            intent: "FAN" | "CREATOR";
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/profile": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Profile;
              success: true;
            };
          };
        };
      };
    };
    patch: {
      parameters: Record<never, never>;
      requestBody?: {
        content: {
          "application/json": {
            avatarUrl?: string | null;
            bio?: string | null;
            displayName?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Basics;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/reactivate": {
    post: {
      parameters: Record<never, never>;
      requestBody?: {
        content: {
          "application/json": {
            token?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/settings": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Preferences;
              success: true;
            };
          };
        };
      };
    };
    patch: {
      parameters: Record<never, never>;
      requestBody?: {
        content: {
          "application/json": {
            digestMode?: "DAILY" | "WEEKLY" | "NONE" | null;
            emailNotifications?: boolean | null;
            inAppNotifications?: boolean | null;
            locale?: string | null;
            pushNotifications?: boolean | null;
            theme?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Preferences;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/username": {
    patch: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            username: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              success: true;
            };
          };
        };
      };
    };
  };
}
export interface Acknowledged {
  createdAt?: string | null;
  enteredAt?: string | null;
  id: string | null;
}
export interface Received {
  ok: boolean;
}
export interface EventTracked {
  tracked: boolean;
}
export interface BackupCodes {
  backupCodes: string[];
}
export interface Setup {
  otpauthUrl: string;
  qrCodeDataUrl: string;
  secret: string;
}
export interface SetupInit {
  otpauthUrl: string;
  qrCodeUrl: string;
  recoveryCodes: string[] | null;
  secret: string;
}
export interface TwoFactorStatus {
  enabled: boolean;
}
export interface CodeState {
  attemptsRemaining: number;
  challengeId: string;
  expiresAt: string;
  phoneMask: string | null;
  purpose: string;
  resendAvailableAt: string | null;
}
export interface Message {
  message: string;
}
export interface Tokens {
  accessToken: string;
  expiresIn: number;
  isNewUser?: boolean | null;
  refreshToken?: string | null;
}
export interface SecondStep {
  methods: string[];
  requiresTwoFactor: boolean;
  tempToken: string;
}
export interface Me {
  avatarUrl: string | null;
  deletionScheduledAt: string | null;
  displayName: string | null;
  email: string | null;
  emailVerified: boolean;
  id: string;
  status: string;
  twoFactorEnabled: boolean;
  username: string | null;
}
export interface LoginProviders {
  providers: LoginProvider[];
}
export interface LoginProvider {
  authorizeUrl: string | null;
  clientId: string;
  platform: string;
  redirectUri: string;
}
export interface PublicKey {
  algorithm: string;
  keyId: string;
  publicKey: string;
}
export interface LinkState {
  deletionDate: string | null;
  status: string;
  userMaskEmail: string | null;
  valid: boolean;
}
export interface Registered {
  message: string;
  userId: string;
}
export interface CodeSent {
  attemptsRemaining: number;
  challengeId: string;
  expiresAt: string;
  resendCount: number;
}
export interface Logins {
  sessions: Login[];
}
export interface Login {
  createdAt: string;
  device: string | null;
  id: string;
  ipMasked: string | null;
  isCurrent: boolean;
  lastActiveAt: string;
  location: string | null;
}
export interface CodeVerified {
  success: boolean;
}
export interface PublicPage {
  avatarUrl: string | null;
  bio: string | null;
  bioPageId: string;
  displayName: string | null;
  links: Link[];
  theme: string;
  username: string;
}
export interface Link {
  active: boolean;
  embedMeta: unknown;
  embedType: string | null;
  icon: string | null;
  id: string;
  isSocial: boolean;
  platform: string | null;
  scheduledEnd: string | null;
  scheduledStart: string | null;
  sortOrder: number;
  title: string;
  url: string;
}
export interface Creator {
  bioPageId: string;
  creatorId: string;
  dmActive: boolean;
  url: string;
  username: string;
}
export interface Upgraded {
  bioPageId: string;
  creatorId: string;
}
export interface LinkRowPage {
  items: LinkRow[];
  page: number;
  size: number;
  total: number;
}
export interface LinkRow {
  clickRate: number;
  clicks: number;
  deleted: boolean;
  linkId: string;
  title: string;
  url: string;
}
export interface Overview {
  anonymousViews: number;
  avgDuration: number;
  bounceRate: number;
  clickRate: number;
  clicks: number;
  previous: Figures;
  sessions: number;
  views: number;
  visitors: number;
}
export interface Figures {
  anonymousViews: number;
  avgDuration: number;
  bounceRate: number;
  clickRate: number;
  clicks: number;
  sessions: number;
  views: number;
  visitors: number;
}
export interface Realtime {
  active: number;
  points: Point[];
}
export interface Point {
  clicks: number;
  start: string;
  views: number;
  visitors: number;
}
export interface TrafficRowPage {
  items: TrafficRow[];
  page: number;
  size: number;
  total: number;
}
export interface TrafficRow {
  clicks: number;
  value: string | null;
  views: number;
  visitors: number;
}
export interface Trend {
  points: Point[];
}
export interface OwnPage {
  avatarUrl: string | null;
  bio: string | null;
  bioPageId: string;
  consentPrompt: boolean;
  customCss: string | null;
  displayName: string | null;
  embedEnabled: boolean;
  links: Link[];
  published: boolean;
  seoDescription: string | null;
  seoTitle: string | null;
  theme: string;
  username: string;
}
export interface NewId {
  id: string;
}
export interface Deletion {
  gracePeriodEnds: string;
  id: string;
  status: string;
}
export interface Export {
  completedAt: string | null;
  createdAt: string;
  id: string;
  status: string;
}
export interface ExportLink {
  downloadUrl: string;
  expiresAt: string;
}
export interface Announcement {
  content: string;
  endsAt: string | null;
  id: string;
  startsAt: string | null;
  title: string;
  type: string;
}
export interface Platform {
  captcha: Captcha | null;
  maxLinks: number;
  name: string;
  privacyUrl: string | null;
  referralEnabled: boolean;
  registrationEnabled: boolean;
  termsUrl: string | null;
  themes: string[];
  url: string;
  usernameMaxLength: number;
  usernameMinLength: number;
}
export interface Captcha {
  provider: string;
  siteKey: string;
}
export interface Tracked {
  tracked: boolean;
}
export interface Discount {
  discount: number;
}
export interface ReferralDashboard {
  link: ReferralCounts | null;
  rewards: Reward[];
  totalEarnings: string;
}
export interface ReferralCounts {
  active: boolean;
  clicks: number;
  code: string;
  conversions: number;
  id: string;
  signups: number;
  totalEarnings: string;
}
export interface Reward {
  amount: string;
  clawedBack: boolean;
  createdAt: string;
  id: string;
  triggerType: string;
}
export interface ReferralLink {
  code: string;
  link: string;
}
export interface Uploaded {
  url: string;
}
export interface Appeal {
  createdAt: string;
  id: string;
  status: string;
}
export interface Attribution {
  acquiredViaCreatorId: string | null;
  createdAt: string;
  firstLandingPage: string | null;
  firstReferrerUrl: string | null;
  referralCode: string | null;
  referredBy: string | null;
  registrationCountry: string | null;
  registrationDevice: string | null;
  utmCampaign: string | null;
  utmContent: string | null;
  utmMedium: string | null;
  utmSource: string | null;
  utmTerm: string | null;
}
export interface Avatar {
  avatarUrl: string;
}
export interface BlockedUsers {
  items: BlockedUser[];
  total: number;
}
export interface BlockedUser {
  blockedAt: string;
  displayName: string | null;
  id: string;
  username: string | null;
}
export interface Availability {
  available: boolean;
}
export interface Consent {
  accepted: boolean;
  createdAt: string;
  documentType: string;
  documentVersion: string;
}
export interface DeletionScheduled {
  scheduledAt: string;
}
export interface ExportRequested {
  requestId: string;
}
export interface Profile {
  acquiredViaCreatorId: string | null;
  avatarUrl: string | null;
  bio: string | null;
  createdAt: string;
  displayName: string | null;
  email: string | null;
  emailVerified: boolean;
  firstLandingPage: string | null;
  firstReferrerUrl: string | null;
  hasPassword: boolean;
  id: string;
  intent: string | null;
  isCreator: boolean;
  lastLoginAt: string | null;
  locale: string | null;
  phoneMask: string | null;
  referralCode: string | null;
  referredBy: string | null;
  registrationCountry: string | null;
  registrationDevice: string | null;
  socialAccounts: SocialAccount[];
  status: string;
  twoFactorEnabled: boolean;
  username: string | null;
  utmCampaign: string | null;
  utmContent: string | null;
  utmMedium: string | null;
  utmSource: string | null;
  utmTerm: string | null;
}
export interface SocialAccount {
  connectedAt: string;
  platform: string;
  platformUsername: string | null;
}
export interface Basics {
  avatarUrl: string | null;
  bio: string | null;
  displayName: string | null;
  email: string | null;
  id: string;
  locale: string | null;
  username: string | null;
}
export interface Preferences {
  createdAt: string;
  digestMode: string | null;
  emailNotifications: boolean;
  id: string;
  inAppNotifications: boolean;
  locale: string | null;
  pushNotifications: boolean;
  theme: string | null;
  updatedAt: string;
  userId: string;
}
