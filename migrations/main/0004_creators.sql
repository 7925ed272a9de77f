CREATE TABLE creators (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL UNIQUE REFERENCES users ON DELETE CASCADE,
    dm_active boolean NOT NULL DEFAULT false,
    created_at timestamptz NOT NULL
);

CREATE TABLE pages (
    id uuid PRIMARY KEY,
    creator_id uuid NOT NULL UNIQUE REFERENCES creators ON DELETE CASCADE,
    bio text,
    custom_css text,
    theme text NOT NULL DEFAULT 'auto',
    published boolean NOT NULL DEFAULT true,
    embed_enabled boolean NOT NULL DEFAULT false,
    consent_prompt boolean NOT NULL DEFAULT true,
    seo_title text,
    seo_description text
);

CREATE TABLE links (
    id uuid PRIMARY KEY,
    page_id uuid NOT NULL REFERENCES pages ON DELETE CASCADE,
    title text NOT NULL,
    url text NOT NULL,
    icon text,
    sort_order integer NOT NULL,
    active boolean NOT NULL,
    embed_type text,
    embed_meta jsonb,
    scheduled_start timestamptz,
    scheduled_end timestamptz,
    is_social boolean NOT NULL,
    platform text,
    created_at timestamptz NOT NULL,
    -- A deleted link keeps its title and URL for the reports.
    deleted_at timestamptz
);
CREATE INDEX ON links (page_id);
