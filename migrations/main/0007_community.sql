CREATE TABLE profile_types (
    name text PRIMARY KEY,
    label text NOT NULL,
    review_priority integer NOT NULL,
    fields jsonb NOT NULL,
    capabilities text[] NOT NULL,
    verified_capabilities text[] NOT NULL
);

ALTER TABLE users
    ADD profile_type text REFERENCES profile_types,
    ADD profile_fields jsonb NOT NULL DEFAULT '{}',
    ADD location_city text,
    ADD location_state text,
    ADD location_country text,
    ADD interests text[] NOT NULL DEFAULT '{}',
    ADD verification_status text NOT NULL DEFAULT 'unverified'
        CHECK (verification_status IN ('unverified', 'pending', 'verified', 'rejected', 'suspended')),
    ADD verification_note text;
CREATE INDEX inactive_users ON users (id) WHERE status <> 'ACTIVE';

CREATE TABLE verifications (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    document_type text NOT NULL,
    file_key text REFERENCES files ON DELETE SET NULL,
    status text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'approved', 'rejected')),
    notes text,
    reviewed_by uuid REFERENCES users ON DELETE SET NULL,
    reviewed_at timestamptz,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON verifications (user_id);
CREATE UNIQUE INDEX one_pending_verification ON verifications (user_id) WHERE status = 'pending';

CREATE TABLE follows (
    id uuid NOT NULL DEFAULT gen_random_uuid(),
    follower_id uuid REFERENCES users ON DELETE CASCADE,
    followed_id uuid REFERENCES users ON DELETE CASCADE,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (follower_id, followed_id)
);
CREATE INDEX ON follows (followed_id, created_at, follower_id);

CREATE TABLE mutes (
    id uuid NOT NULL DEFAULT gen_random_uuid(),
    user_id uuid REFERENCES users ON DELETE CASCADE,
    muted_id uuid REFERENCES users ON DELETE CASCADE,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (user_id, muted_id)
);
CREATE INDEX ON mutes (muted_id);

-- Those who do not exist as far as the viewer can tell.
CREATE FUNCTION hidden_from(viewer uuid) RETURNS SETOF uuid LANGUAGE sql STABLE AS $$
    SELECT id FROM users WHERE status <> 'ACTIVE' UNION SELECT user_id FROM blocks WHERE blocked_id = viewer
$$;

CREATE TABLE abuse_reports (
    id uuid PRIMARY KEY,
    reporter_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    -- Whom, or whose page or link, it is about.
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    target_type text NOT NULL CHECK (target_type IN ('user', 'page', 'link')),
    target_id uuid NOT NULL,
    -- A link as it was when it was reported, since its owner can edit it.
    target_title text,
    target_url text,
    reason text NOT NULL,
    status text NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'reviewed', 'actioned', 'dismissed')),
    reviewed_by uuid REFERENCES users ON DELETE SET NULL,
    action_taken text,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON abuse_reports (reporter_id);
CREATE INDEX ON abuse_reports (user_id);
