CREATE TABLE roles (
    id uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    name text PRIMARY KEY,
    description text,
    built_in boolean NOT NULL DEFAULT false
);
INSERT INTO roles (name, description, built_in) VALUES
    ('admin', 'May do everything', true),
    ('moderator', 'Looks after users, appeals, reports and verification', true),
    ('user', 'Everyone', true);

-- Everyone has the role `user`, so it has no rows here.
CREATE TABLE user_roles (
    user_id uuid REFERENCES users ON DELETE CASCADE,
    role text REFERENCES roles ON DELETE CASCADE CHECK (role <> 'user'),
    PRIMARY KEY (user_id, role)
);
CREATE INDEX ON user_roles (role);

CREATE TABLE groups (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    avatar text,
    -- What a group gives or denies its members does not end with its owner's account.
    owner_id uuid REFERENCES users ON DELETE SET NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON groups (owner_id);

CREATE TABLE group_members (
    group_id uuid REFERENCES groups ON DELETE CASCADE,
    user_id uuid REFERENCES users ON DELETE CASCADE,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (group_id, user_id)
);
CREATE INDEX ON group_members (user_id);

CREATE TABLE grants (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    -- `*` is every permission, those of later releases too.
    permission text NOT NULL,
    user_id uuid REFERENCES users ON DELETE CASCADE,
    group_id uuid REFERENCES groups ON DELETE CASCADE,
    role text REFERENCES roles ON DELETE CASCADE,
    object_id uuid,
    allows boolean NOT NULL DEFAULT true,
    created_at timestamptz,
    CHECK (num_nonnulls(user_id, group_id, role) = 1)
);
CREATE UNIQUE INDEX one_such_grant ON grants (coalesce(user_id::text, group_id::text, role), permission, coalesce(object_id::text, ''), allows);
CREATE INDEX ON grants (user_id);
CREATE INDEX ON grants (group_id);
CREATE INDEX ON grants (role);
CREATE INDEX ON grants (object_id);
INSERT INTO grants (role, permission) VALUES ('admin', '*');
INSERT INTO grants (role, permission)
SELECT 'moderator', unnest(ARRAY['users:read', 'users:write', 'appeals:review', 'verification:review', 'reports:review']);

CREATE FUNCTION grants_of(who uuid) RETURNS SETOF grants LANGUAGE sql STABLE AS $$
    SELECT * FROM grants WHERE user_id = who
    UNION ALL SELECT g.* FROM grants g JOIN group_members m USING (group_id) WHERE m.user_id = who
    UNION ALL SELECT g.* FROM grants g JOIN user_roles r USING (role) WHERE r.user_id = who
    UNION ALL SELECT * FROM grants WHERE role = 'user'
$$;

CREATE TYPE role_summary AS (id uuid, name text, description text);
CREATE FUNCTION roles_of(who uuid) RETURNS role_summary[] LANGUAGE sql STABLE AS $$
    SELECT array_agg((id, name, description)::role_summary ORDER BY name) FROM roles
    WHERE name = 'user' OR name IN (SELECT role FROM user_roles WHERE user_id = who)
$$;

CREATE TYPE person AS (id uuid, username text, display_name text, email text);
CREATE FUNCTION person_of(who uuid) RETURNS person LANGUAGE sql STABLE AS $$
    SELECT id, username, display_name, email FROM users WHERE id = who
$$;

CREATE TABLE shares (
    id uuid PRIMARY KEY,
    creator_id uuid NOT NULL REFERENCES creators ON DELETE CASCADE,
    -- Who made it. It works only while they may read the reports.
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    token_hash bytea NOT NULL UNIQUE,
    label text,
    -- Null lets in anyone with the link.
    allowed_emails text[],
    expires_at timestamptz,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON shares (creator_id);
CREATE INDEX ON shares (user_id);

CREATE TABLE allowlist (
    id uuid PRIMARY KEY,
    email text NOT NULL UNIQUE,
    notes text,
    added_by uuid REFERENCES users ON DELETE SET NULL,
    added_at timestamptz NOT NULL,
    claimed_by uuid REFERENCES users ON DELETE CASCADE,
    claimed_at timestamptz
);
CREATE INDEX ON allowlist (claimed_by);

-- Version 1 is whatever held before the first row.
CREATE TABLE settings_versions (
    version integer PRIMARY KEY,
    changes jsonb NOT NULL,
    changed_by uuid REFERENCES users ON DELETE SET NULL,
    changed_at timestamptz NOT NULL
);

CREATE TABLE trusted_devices (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    -- Accounts that share a browser share its cookie.
    token_hash bytea NOT NULL,
    device text,
    created_at timestamptz NOT NULL,
    last_used_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON trusted_devices (user_id);
CREATE INDEX ON trusted_devices (token_hash);

ALTER TABLE users
    ADD sanction_reason text,
    ADD code_factor text CHECK (code_factor IN ('email', 'sms')),
    ADD updated_at timestamptz;

-- Many features change a user, so this one time is the database's.
CREATE FUNCTION touch_user() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.updated_at = now(); RETURN NEW; END $$;
CREATE TRIGGER touch BEFORE UPDATE OF email, username, display_name, bio, avatar_url, phone, deactivated, sanction ON users
FOR EACH ROW EXECUTE FUNCTION touch_user();

ALTER TABLE user_settings ADD version integer NOT NULL DEFAULT 1;
ALTER TABLE appeals ADD note text, ADD decided_at timestamptz;
-- A row with a target records what `user_id` did to something that is not their own.
ALTER TABLE audit_log ADD target_type text, ADD target_id text;
CREATE INDEX ON audit_log (target_id) WHERE target_id IS NOT NULL;
CREATE INDEX ON challenges (target, sent_at);
