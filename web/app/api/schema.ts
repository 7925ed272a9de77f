// Generated from the OpenAPI document by scripts/api-types. Do not edit.

export interface Paths {
  "/api/v1/admin/allowlist": {
    get: {
      parameters: {
        query?: {
          page?: number;
          search?: string;
          size?: number;
          sortBy?: "email" | "addedAt" | "claimedAt";
          sortOrder?: "asc" | "desc";
          status?: "all" | "pending" | "claimed";
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AllowlistEntryPage;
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
            email: string;
            invite?: boolean | null;
            notes?: string | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: AllowlistEntry;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/allowlist/{id}": {
    delete: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
  };
  "/api/v1/admin/announcements": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminAnnouncementPage;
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
            active?: boolean | null;
            content: string;
            endsAt?: string | null;
            startsAt?: string | null;
            title: string;
            type?: "info" | "warning" | "success" | "error" | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: AdminAnnouncement;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/announcements/{id}": {
    delete: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            active?: boolean | null;
            content?: string;
            endsAt?: string | null;
            startsAt?: string | null;
            title?: string;
            type?: "info" | "warning" | "success" | "error" | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminAnnouncement;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/appeals": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
          status?: "OPEN" | "PENDING" | "REVIEWING" | "RESOLVED" | "DISMISSED";
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminAppealPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/appeals/{id}": {
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            note?: string | null;
            status: "REVIEWING" | "RESOLVED" | "DISMISSED";
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminAppeal;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/audit": {
    get: {
      parameters: {
        query?: {
          actorId?: string;
          event?: string;
          from?: string;
          page?: number;
          size?: number;
          targetId?: string;
          to?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AuditEntryPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/coupons": {
    get: {
      parameters: {
        query?: {
          page?: number;
          search?: string;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: CouponPage;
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
            active?: boolean | null;
            appliesTo?: string | null;
            code: string;
            endsAt?: string | null;
            maxUses?: number | null;
            minPurchase?: number | null;
            perUserLimit?: number | null;
            startsAt?: string | null;
            type: "FIXED" | "PERCENTAGE";
            value: number;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Coupon;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/coupons/{id}": {
    delete: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            active?: boolean | null;
            appliesTo?: string | null;
            code?: string;
            endsAt?: string | null;
            maxUses?: number | null;
            minPurchase?: number | null;
            perUserLimit?: number | null;
            startsAt?: string | null;
            type?: "FIXED" | "PERCENTAGE";
            value?: number;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Coupon;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/groups": {
    get: {
      parameters: {
        query?: {
          page?: number;
          search?: string;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: GroupPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/jobs": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: FailedJobPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/jobs/{id}/retry": {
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
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/metrics": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Metrics;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/permissions": {
    get: {
      parameters: {
        query?: {
          page?: number;
          permissionName?:
            | "users:read"
            | "users:write"
            | "rbac:manage"
            | "allowlist:read"
            | "allowlist:write"
            | "system_settings:read"
            | "system_settings:write"
            | "names:manage"
            | "appeals:review"
            | "announcements:manage"
            | "coupons:manage"
            | "referrals:manage"
            | "jobs:manage"
            | "audit:read"
            | "metrics:read"
            | "verification:review"
            | "reports:review"
            | "profile_types:manage"
            | "page:edit"
            | "analytics:read"
            | "page:manage";
          roleId?: string;
          size?: number;
          subjectUserGroupId?: string;
          subjectUserId?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: GrantPage;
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
            canDo?: boolean | null;
            objectId?: string | null;
            permissionName:
              | "users:read"
              | "users:write"
              | "rbac:manage"
              | "allowlist:read"
              | "allowlist:write"
              | "system_settings:read"
              | "system_settings:write"
              | "names:manage"
              | "appeals:review"
              | "announcements:manage"
              | "coupons:manage"
              | "referrals:manage"
              | "jobs:manage"
              | "audit:read"
              | "metrics:read"
              | "verification:review"
              | "reports:review"
              | "profile_types:manage"
              | "page:edit"
              | "analytics:read"
              | "page:manage";
            roleId?: string | null;
            subjectUserGroupId?: string | null;
            subjectUserId?: string | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Grant;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/permissions/catalog": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: CatalogPermission[];
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/permissions/{id}": {
    delete: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
  };
  "/api/v1/admin/profile-types/examples": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: ProfileType[];
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/profile-types/{name}": {
    delete: {
      parameters: {
        path: {
          name: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
    put: {
      parameters: {
        path: {
          name: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            /**
             * @maxItems 50
             */
            capabilities?: string[] | null;
            /**
             * @maxItems 50
             */
            fields?:
              | {
                  label: string;
                  max?: number | null;
                  min?: number | null;
                  name: string;
                  /**
                   * @maxItems 200
                   */
                  options?: string[] | null;
                  public?: boolean | null;
                  required?: boolean | null;
                  type: "text" | "integer" | "boolean" | "choice";
                }[]
              | null;
            label: string;
            reviewPriority?: number | null;
            /**
             * @maxItems 50
             */
            verifiedCapabilities?: string[] | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ProfileType;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/providers/test": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            kind: "email" | "sms" | "storage";
            to?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tried;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/referrals/conversions": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            amount: number;
            triggerType: "FIRST_PAYMENT" | "RECURRING_PAYMENT";
            userId: string;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: AdminReward;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/referrals/rewards": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
          userId?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminRewardPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/referrals/rewards/{id}/clawback": {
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
              data: AdminReward;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/reserved-names": {
    get: {
      parameters: {
        query?: {
          page?: number;
          search?: string;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ReservedNamePage;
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
            username: string;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: ReservedName;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/reserved-names/{username}": {
    delete: {
      parameters: {
        path: {
          username: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
  };
  "/api/v1/admin/roles": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Role[];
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
            description?: string | null;
            name: string;
            /**
             * @maxItems 100
             */
            permissions?:
              | (
                  | "users:read"
                  | "users:write"
                  | "rbac:manage"
                  | "allowlist:read"
                  | "allowlist:write"
                  | "system_settings:read"
                  | "system_settings:write"
                  | "names:manage"
                  | "appeals:review"
                  | "announcements:manage"
                  | "coupons:manage"
                  | "referrals:manage"
                  | "jobs:manage"
                  | "audit:read"
                  | "metrics:read"
                  | "verification:review"
                  | "reports:review"
                  | "profile_types:manage"
                  | "page:edit"
                  | "analytics:read"
                  | "page:manage"
                )[]
              | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Role;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/roles/{name}": {
    delete: {
      parameters: {
        path: {
          name: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
  };
  "/api/v1/admin/settings": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: SystemSettings;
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
            [k: string]: unknown;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: SystemSettings;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/settings/catalog": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: SettingsCatalog;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/settings/history": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: SettingsVersionPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/social/reports": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
          status?: "open" | "reviewed" | "actioned" | "dismissed";
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AbuseReportPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/social/reports/{id}/review": {
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            actionTaken?: string | null;
            status: "reviewed" | "actioned" | "dismissed";
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AbuseReport;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users": {
    get: {
      parameters: {
        query?: {
          isActive?: boolean;
          page?: number;
          role?: string;
          search?: string;
          size?: number;
          sortBy?: "email" | "username" | "createdAt" | "updatedAt" | "lastLoginAt";
          sortOrder?: "asc" | "desc";
          status?: "ACTIVE" | "DEACTIVATED" | "SUSPENDED" | "BANNED";
          verificationStatus?: "unverified" | "pending" | "verified" | "rejected" | "suspended";
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminUserPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}": {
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
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            displayName?: string | null;
            isActive?: boolean | null;
            profileType?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}/ban": {
    post: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            reason?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}/images": {
    get: {
      parameters: {
        path: {
          id: string;
        };
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: UserImagePage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}/images/{imageId}": {
    delete: {
      parameters: {
        path: {
          id: string;
          imageId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
    get: {
      parameters: {
        path: {
          id: string;
          imageId: string;
        };
      };
      responses: {
        200: {
          content: {
            "image/jpeg": unknown;
            "image/png": unknown;
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}/logout-all": {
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
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}/reinstate": {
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
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}/roles": {
    put: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            /**
             * @maxItems 100
             */
            roleNames: string[];
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/users/{id}/suspend": {
    post: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            reason?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: AdminUser;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/verification/queue": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
          status?: "pending" | "approved" | "rejected" | "all";
          userId?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: QueuedDocumentPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/verification/users/{userId}/reinstate": {
    patch: {
      parameters: {
        path: {
          userId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: VerificationState;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/verification/users/{userId}/suspend": {
    patch: {
      parameters: {
        path: {
          userId: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            reason: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: VerificationState;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/verification/{id}/document": {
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
              data: ViewLink;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/admin/verification/{id}/review": {
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            action: "APPROVE" | "REJECT";
            notes?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Reviewed;
              success: true;
            };
          };
        };
      };
    };
  };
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
  "/api/v1/app/announcements": {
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
  "/api/v1/app/check-username": {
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
  "/api/v1/app/creators/{creatorId}/bio": {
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
  "/api/v1/app/creators/{creatorId}/links": {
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
  "/api/v1/app/creators/{creatorId}/links/reorder": {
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
  "/api/v1/app/links/{linkId}": {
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
  "/api/v1/app/logins": {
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
  "/api/v1/app/me": {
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
  "/api/v1/app/providers": {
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
      requestBody?: {
        content: {
          "application/json": {
            code?: string | null;
            password?: string | null;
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
  "/api/v1/auth/devices": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: TrustedDevice[];
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/devices/{id}": {
    delete: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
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
            email?: string;
            password: string;
            turnstileToken?: string | null;
            username?: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep | NewDevice;
              success: true;
            };
          };
        };
        202: {
          content: {
            "application/json": {
              data: NewDevice;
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
              data: Tokens | SecondStep | NewDevice;
              success: true;
            };
          };
        };
        202: {
          content: {
            "application/json": {
              data: NewDevice;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/login/continue": {
    post: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep | NewDevice;
              success: true;
            };
          };
        };
        202: {
          content: {
            "application/json": {
              data: NewDevice;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/login/verify": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            challengeToken?: string | null;
            code: string;
            token?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep | NewDevice;
              success: true;
            };
          };
        };
        202: {
          content: {
            "application/json": {
              data: NewDevice;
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
  "/api/v1/auth/logout-all": {
    post: {
      parameters: Record<never, never>;
      responses: {
        204: {
          content: Record<never, never>;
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
              data: Tokens | SecondStep | NewDevice;
              success: true;
            };
          };
        };
        202: {
          content: {
            "application/json": {
              data: NewDevice;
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
  "/api/v1/auth/otp/request": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            phoneNumber: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: LoginCodeSent;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/otp/verify": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            fullName?: string | null;
            otpCode: string;
            phoneNumber: string;
            profileType?: string | null;
            referralCode?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep | NewDevice;
              success: true;
            };
          };
        };
        202: {
          content: {
            "application/json": {
              data: NewDevice;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/auth/password-reset/confirm": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            email?: string | null;
            newPassword: string;
            otpCode: string;
            phoneNumber?: string | null;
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
  "/api/v1/auth/phone": {
    delete: {
      parameters: Record<never, never>;
      responses: {
        204: {
          content: Record<never, never>;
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
  "/api/v1/auth/relogin": {
    post: {
      parameters: Record<never, never>;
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
  "/api/v1/auth/renew": {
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
            channel?: "email" | "sms" | null;
            email?: string | null;
            phone?: string | null;
            purpose:
              | "verify-phone-fan"
              | "verify-phone-profile"
              | "2fa-setup"
              | "login-2fa"
              | "verify-email"
              | "reset-password"
              | "2fa-email"
              | "2fa-sms";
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
  "/api/v1/auth/setup": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            email: string;
            password: string;
            token: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Tokens | SecondStep | NewDevice;
              success: true;
            };
          };
        };
        202: {
          content: {
            "application/json": {
              data: NewDevice;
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
  "/api/v1/auth/{provider}": {
    get: {
      parameters: {
        path: {
          provider: string;
        };
        query?: {
          ref?: string;
        };
      };
      responses: Record<never, never>;
    };
  };
  "/api/v1/auth/{provider}/callback": {
    get: {
      parameters: {
        path: {
          provider: string;
        };
        query?: {
          code?: string;
          state?: string;
        };
      };
      responses: Record<never, never>;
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
  "/api/v1/creators/managed": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: ManagedPage[];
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
  "/api/v1/creators/{creatorId}/access": {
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
              data: Grant[];
              success: true;
            };
          };
        };
      };
    };
    post: {
      parameters: {
        path: {
          creatorId: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            groupId?: string | null;
            permissionName: "page:edit" | "analytics:read";
            userId?: string | null;
            username?: string | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Grant;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/access/{grantId}": {
    delete: {
      parameters: {
        path: {
          creatorId: string;
          grantId: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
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
  "/api/v1/creators/{creatorId}/links/export": {
    get: {
      parameters: {
        path: {
          creatorId: string;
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
  "/api/v1/creators/{creatorId}/links/import": {
    post: {
      parameters: {
        path: {
          creatorId: string;
        };
        query?: {
          dates?: "dmy" | "mdy";
          encoding?: string;
        };
      };
      requestBody: {
        content: {
          "application/octet-stream": Blob;
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Import;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/links/import/preview": {
    post: {
      parameters: {
        path: {
          creatorId: string;
        };
        query?: {
          dates?: "dmy" | "mdy";
          encoding?: string;
        };
      };
      requestBody: {
        content: {
          "application/octet-stream": Blob;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Import;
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
  "/api/v1/creators/{creatorId}/shares": {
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
              data: Share[];
              success: true;
            };
          };
        };
      };
    };
    post: {
      parameters: {
        path: {
          creatorId: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            /**
             * @maxItems 50
             */
            allowedEmails?: string[] | null;
            expireDate?: string | null;
            expiresAt?: string | null;
            label?: string | null;
            peopleOption?: "anyoneWithLink" | "specificEmails" | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: CreatedShare;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/creators/{creatorId}/shares/{shareId}": {
    delete: {
      parameters: {
        path: {
          creatorId: string;
          shareId: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
  };
  "/api/v1/documents/upload": {
    put: {
      parameters: {
        query?: {
          key?: string;
          expires?: string;
          signature?: string;
        };
      };
      requestBody: {
        content: {
          "application/octet-stream": Blob;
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
  "/api/v1/documents/view/{id}": {
    get: {
      parameters: {
        path: {
          id: string;
        };
        query?: {
          reviewer?: string;
          expires?: string;
          signature?: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/pdf": unknown;
            "image/jpeg": unknown;
            "image/png": unknown;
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
  "/api/v1/groups": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: GroupPage;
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
            avatar?: string | null;
            groupName: string;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Group;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/groups/{id}": {
    delete: {
      parameters: {
        path: {
          id: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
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
              data: Group;
              success: true;
            };
          };
        };
      };
    };
    patch: {
      parameters: {
        path: {
          id: string;
        };
      };
      requestBody?: {
        content: {
          "application/json": {
            avatar?: string | null;
            groupName?: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Group;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/groups/{id}/members": {
    get: {
      parameters: {
        path: {
          id: string;
        };
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: GroupMemberPage;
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
      requestBody?: {
        content: {
          "application/json": {
            userId?: string | null;
            username?: string | null;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: GroupMember;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/groups/{id}/members/{userId}": {
    delete: {
      parameters: {
        path: {
          id: string;
          userId: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
        };
      };
    };
  };
  "/api/v1/permissions": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Grant[];
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/permissions/{name}": {
    get: {
      parameters: {
        path: {
          name: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Held;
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
  "/api/v1/public/profile-types": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: ProfileType[];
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
  "/api/v1/shared": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: SharedPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/shared/analytics/export": {
    get: {
      parameters: {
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
  "/api/v1/shared/analytics/links": {
    get: {
      parameters: {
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
  "/api/v1/shared/analytics/overview": {
    get: {
      parameters: {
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
  "/api/v1/shared/analytics/realtime": {
    get: {
      parameters: Record<never, never>;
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
  "/api/v1/shared/analytics/traffic": {
    get: {
      parameters: {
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
  "/api/v1/shared/analytics/trend": {
    get: {
      parameters: {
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
  "/api/v1/shared/link": {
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
  "/api/v1/tx": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            params?: {
              [k: string]: unknown;
            } | null;
            tx: number;
          };
        };
      };
      responses: {
        200: {
          content: {
            "*/*": unknown;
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
  "/api/v1/users/me": {
    get: {
      parameters: Record<never, never>;
      responses: {
        200: {
          content: {
            "application/json": {
              data: Member;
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
            bio?: string | null;
            fields?: {
              [k: string]: unknown;
            } | null;
            fullName?: string | null;
            /**
             * @maxItems 30
             */
            interests?: string[] | null;
            locationCity?: string | null;
            locationCountry?: string | null;
            locationState?: string | null;
            profileType?: string | null;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Member;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/me/followers": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ConnectionPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/me/following": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ConnectionPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/me/muted": {
    get: {
      parameters: {
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ConnectionPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/me/verify/confirm": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            documentKey: string;
            documentType: string;
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: Submitted;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/me/verify/upload": {
    post: {
      parameters: Record<never, never>;
      requestBody: {
        content: {
          "application/json": {
            contentType?: "application/pdf" | "image/jpeg" | "image/png" | null;
            documentType: string;
          };
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: UploadLink;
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
  "/api/v1/users/{userId}": {
    get: {
      parameters: {
        path: {
          userId: string;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: Member;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/{userId}/follow": {
    delete: {
      parameters: {
        path: {
          userId: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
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
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/{userId}/followers": {
    get: {
      parameters: {
        path: {
          userId: string;
        };
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ConnectionPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/{userId}/following": {
    get: {
      parameters: {
        path: {
          userId: string;
        };
        query?: {
          page?: number;
          size?: number;
        };
      };
      responses: {
        200: {
          content: {
            "application/json": {
              data: ConnectionPage;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/{userId}/mute": {
    delete: {
      parameters: {
        path: {
          userId: string;
        };
      };
      responses: {
        204: {
          content: Record<never, never>;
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
              data: Message;
              success: true;
            };
          };
        };
      };
    };
  };
  "/api/v1/users/{userId}/report": {
    post: {
      parameters: {
        path: {
          userId: string;
        };
      };
      requestBody: {
        content: {
          "application/json": {
            reason: string;
            targetId: string;
            targetType: "user" | "page" | "link";
          };
        };
      };
      responses: {
        201: {
          content: {
            "application/json": {
              data: FiledReport;
              success: true;
            };
          };
        };
      };
    };
  };
}
export interface AllowlistEntryPage {
  items: AllowlistEntry[];
  page: number;
  size: number;
  total: number;
}
export interface AllowlistEntry {
  addedAt: string;
  addedBy: StaffPerson | null;
  claimedAt: string | null;
  claimedBy: StaffPerson | null;
  email: string;
  id: string;
  notes: string | null;
}
export interface StaffPerson {
  displayName: string | null;
  email: string | null;
  id: string;
  username: string | null;
}
export interface AdminAnnouncementPage {
  items: AdminAnnouncement[];
  page: number;
  size: number;
  total: number;
}
export interface AdminAnnouncement {
  active: boolean;
  content: string;
  createdAt: string;
  endsAt: string | null;
  id: string;
  startsAt: string | null;
  title: string;
  type: string;
}
export interface AdminAppealPage {
  items: AdminAppeal[];
  page: number;
  size: number;
  total: number;
}
export interface AdminAppeal {
  createdAt: string;
  decidedAt: string | null;
  evidence: string | null;
  id: string;
  note: string | null;
  reason: string;
  sanctionReason: string | null;
  status: string;
  type: string;
  user: StaffPerson;
  userStatus: string;
}
export interface AuditEntryPage {
  items: AuditEntry[];
  page: number;
  size: number;
  total: number;
}
export interface AuditEntry {
  actor: StaffPerson | null;
  createdAt: string;
  details: unknown;
  event: string;
  id: number;
  requestId: string | null;
  targetId: string | null;
  targetType: string | null;
}
export interface CouponPage {
  items: Coupon[];
  page: number;
  size: number;
  total: number;
}
export interface Coupon {
  active: boolean;
  appliesTo: string;
  code: string;
  endsAt: string | null;
  id: string;
  maxUses: number | null;
  minPurchase: number | null;
  perUserLimit: number;
  startsAt: string | null;
  type: string;
  uses: number;
  value: number;
}
export interface GroupPage {
  items: Group[];
  page: number;
  size: number;
  total: number;
}
export interface Group {
  avatar: string | null;
  createdAt: string;
  groupName: string;
  id: string;
  members: number;
  ownerId: string | null;
}
export interface FailedJobPage {
  items: FailedJob[];
  page: number;
  size: number;
  total: number;
}
export interface FailedJob {
  attempts: number;
  deadAt: string | null;
  id: number;
  kind: string;
  lastError: string | null;
  runAt: string;
}
export interface Metrics {
  beaconsAccepted: number;
  beaconsDropped: {
    [k: string]: number;
  };
  bucketsMs: number[];
  origin: OriginFigures | null;
  routes: RouteFigures[];
  shards: ShardFigures[];
  spoolMaxBytes: number;
  storesDown: string[];
}
export interface OriginFigures {
  eventsSetAside: number | null;
  jobs: JobFigures[];
}
export interface JobFigures {
  dead: number;
  due: number;
  kind: string;
  oldestDueSeconds: number;
}
export interface RouteFigures {
  buckets: number[];
  method: string;
  route: string;
  statuses: {
    [k: string]: number;
  };
  totalMs: number;
}
export interface ShardFigures {
  ageSeconds: number;
  bytes: number;
  damagedSecondsAgo: number | null;
  isUp: boolean;
  lostBytes: number;
  shard: number;
}
export interface GrantPage {
  items: Grant[];
  page: number;
  size: number;
  total: number;
}
export interface Grant {
  canDo: boolean;
  createdAt: string | null;
  id: string | null;
  objectId: string | null;
  permissionName: string;
  roleId: string | null;
  subjectName: string | null;
  subjectUserGroupId: string | null;
  subjectUserId: string | null;
}
export interface CatalogPermission {
  about: string;
  isForPage: boolean;
  name: string;
}
export interface ProfileType {
  capabilities: string[];
  fields: ProfileField[];
  label: string;
  name: string;
  reviewPriority: number;
  verifiedCapabilities: string[];
}
export interface ProfileField {
  label: string;
  max: number | null;
  min: number | null;
  name: string;
  options: string[];
  public: boolean;
  required: boolean;
  type: "text" | "integer" | "boolean" | "choice";
}
export interface Tried {
  provider: string;
}
export interface AdminReward {
  amount: string;
  clawedBack: boolean;
  createdAt: string;
  id: string;
  referred: StaffPerson | null;
  referrer: StaffPerson;
  triggerType: string;
}
export interface AdminRewardPage {
  items: AdminReward[];
  page: number;
  size: number;
  total: number;
}
export interface ReservedNamePage {
  items: ReservedName[];
  page: number;
  size: number;
  total: number;
}
export interface ReservedName {
  username: string;
}
export interface Role {
  builtIn: boolean;
  description: string | null;
  id: string;
  members: number;
  name: string;
  permissions: string[];
}
export interface SystemSettings {
  settings: {
    [k: string]: unknown;
  };
  updatedAt: string | null;
  updatedBy: StaffPerson | null;
  version: number;
}
export interface SettingsCatalog {
  entries: CatalogEntry[];
  routes: CatalogRoute[];
}
export interface CatalogEntry {
  about: string;
  default: unknown;
  isSecret: boolean;
  key: string;
}
export interface CatalogRoute {
  limit: number;
  name: string;
  summary: string;
  windowSeconds: number;
}
export interface SettingsVersionPage {
  items: SettingsVersion[];
  page: number;
  size: number;
  total: number;
}
export interface SettingsVersion {
  changedAt: string;
  changedBy: StaffPerson | null;
  changes: {
    [k: string]: unknown;
  };
  version: number;
}
export interface AbuseReportPage {
  items: AbuseReport[];
  page: number;
  size: number;
  total: number;
}
export interface AbuseReport {
  actionTaken: string | null;
  createdAt: string;
  id: string;
  reason: string;
  reporterId: string;
  reporterName: string | null;
  reviewedBy: string | null;
  status: string;
  targetId: string;
  targetTitle: string | null;
  targetType: string;
  targetUrl: string | null;
  userId: string;
  username: string | null;
}
export interface AdminUserPage {
  items: AdminUser[];
  page: number;
  size: number;
  total: number;
}
export interface AdminUser {
  createdAt: string;
  creatorId: string | null;
  displayName: string | null;
  email: string | null;
  emailVerified: boolean;
  id: string;
  identities: LinkedLogin[];
  isActive: boolean;
  lastLoginAt: string | null;
  profileImageUrl: string | null;
  profileType: string | null;
  roles: RoleSummary[];
  sanctionReason: string | null;
  status: string;
  twoFactorEnabled: boolean;
  updatedAt: string;
  username: string | null;
  verificationStatus: string;
}
export interface LinkedLogin {
  handle: string | null;
  provider: string;
}
export interface RoleSummary {
  description: string | null;
  id: string;
  name: string;
}
export interface UserImagePage {
  items: UserImage[];
  page: number;
  size: number;
  total: number;
}
export interface UserImage {
  createdAt: string;
  id: string;
  isAvatar: boolean;
  url: string;
}
export interface QueuedDocumentPage {
  items: QueuedDocument[];
  page: number;
  size: number;
  total: number;
}
export interface QueuedDocument {
  createdAt: string;
  documentType: string;
  fields: {
    [k: string]: unknown;
  };
  id: string;
  notes: string | null;
  profileType: string | null;
  status: string;
  userEmail: string | null;
  userId: string;
  userName: string | null;
  verificationNote: string | null;
}
export interface VerificationState {
  id: string;
  verificationStatus: string;
}
export interface ViewLink {
  documentType: string;
  expiresIn: number;
  viewUrl: string;
}
export interface Reviewed {
  id: string;
  reviewedAt: string;
  status: string;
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
export interface Announcement {
  content: string;
  endsAt: string | null;
  id: string;
  startsAt: string | null;
  title: string;
  type: string;
}
export interface Availability {
  available: boolean;
}
export interface NewId {
  id: string;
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
export interface Me {
  avatarUrl: string | null;
  deletionScheduledAt: string | null;
  displayName: string | null;
  email: string | null;
  emailVerified: boolean;
  id: string;
  permissions: string[];
  roles: RoleSummary[];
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
  methods: string[];
}
export interface CodeState {
  attemptsRemaining: number;
  challengeId: string;
  expiresAt: string;
  phoneMask: string | null;
  purpose: string;
  resendAvailableAt: string | null;
}
export interface TrustedDevice {
  createdAt: string;
  device: string | null;
  expiresAt: string;
  id: string;
  lastUsedAt: string;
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
export interface NewDevice {
  challengeToken: string;
  sentTo: string;
}
export interface LoginCodeSent {
  expiresAt: string;
  message: string;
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
  sentTo: string;
}
export interface CodeVerified {
  backupCodes?: string[] | null;
  success: boolean;
}
export interface PublicPage {
  avatarUrl: string | null;
  bio: string | null;
  bioPageId: string;
  displayName: string | null;
  links: Link[];
  theme: string;
  userId: string;
  username: string;
  verified: boolean;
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
export interface ManagedPage {
  avatarUrl: string | null;
  bioPageId: string;
  canEdit: boolean;
  canReadReports: boolean;
  creatorId: string;
  displayName: string | null;
  dmActive: boolean;
  url: string;
  username: string;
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
  userId: string;
  username: string;
  verified: boolean;
}
export interface Import {
  added: number;
  datesAmbiguous: boolean;
  encoding: string;
  encodingGuessed: boolean;
  ignoredColumns: string[];
  refused: number;
  rows: ImportRow[];
  separator: string;
}
export interface ImportRow {
  cause?: RowCause | null;
  problem: string | null;
  row: number;
  status: ("new" | "refused") | "duplicate";
  title: string;
  url: string;
}
export interface RowCause {
  code: string;
  details: {
    [k: string]: unknown;
  };
}
export interface Share {
  allowedEmails: string[];
  createdAt: string;
  expiresAt: string | null;
  id: string;
  label: string | null;
  peopleOption: string;
}
export interface CreatedShare {
  allowedEmails: string[];
  createdAt: string;
  expiresAt: string | null;
  id: string;
  label: string | null;
  peopleOption: string;
  token: string;
  url: string;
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
export interface GroupMemberPage {
  items: GroupMember[];
  page: number;
  size: number;
  total: number;
}
export interface GroupMember {
  createdAt: string;
  user: Person;
}
export interface Person {
  displayName: string | null;
  id: string;
  username: string | null;
}
export interface Held {
  canDo: boolean;
  exceptions: string[];
}
export interface Platform {
  allowlistEnabled: boolean;
  captcha: Captcha | null;
  documentTypes: string[];
  maxLinks: number;
  name: string;
  privacyUrl: string | null;
  referralEnabled: boolean;
  registrationEnabled: boolean;
  smsLoginEnabled: boolean;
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
export interface SharedPage {
  avatarUrl: string | null;
  displayName: string | null;
  expiresAt: string | null;
  label: string | null;
  url: string;
  username: string;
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
export interface Member {
  bio: string | null;
  capabilities: {
    [k: string]: boolean;
  };
  contentCreationMode: boolean;
  createdAt: string;
  email?: string | null;
  emailVerified?: boolean | null;
  fields: {
    [k: string]: unknown;
  };
  followers: number;
  following: number;
  fullName: string | null;
  id: string;
  interests: string[];
  isBlockedByMe: boolean;
  isFollowedByMe: boolean;
  isMutedByMe: boolean;
  locationCity: string | null;
  locationCountry: string | null;
  locationState: string | null;
  missingRequiredFields: string[];
  profileComplete: boolean;
  profileImageUrl: string | null;
  profileType: string | null;
  username: string | null;
  verificationNote: string | null;
  verificationStatus: string;
}
export interface ConnectionPage {
  items: Connection[];
  page: number;
  size: number;
  total: number;
}
export interface Connection {
  createdAt: string;
  id: string;
  isFollowedByMe: boolean;
  user: MemberSummary;
}
export interface MemberSummary {
  fullName: string | null;
  id: string;
  profileImageUrl: string | null;
  profileType: string | null;
  username: string | null;
  verificationStatus: string;
}
export interface Submitted {
  message: string;
  status: string;
  verificationId: string;
}
export interface UploadLink {
  documentKey: string;
  expiresIn: number;
  uploadUrl: string;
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
  version: number;
}
export interface FiledReport {
  createdAt: string;
  id: string;
  status: string;
}
