-- Columns named sealed_* are encrypted, and *_hash ones are keyed hashes. No time has a default: the origin's clock decides.

CREATE TABLE settings (
    key text PRIMARY KEY,
    value jsonb NOT NULL
);

CREATE TABLE signing_keys (
    id text PRIMARY KEY,
    sealed_seed bytea NOT NULL,
    signs_from timestamptz NOT NULL
);

CREATE TABLE users (
    id uuid PRIMARY KEY,
    -- A login provider may not tell it.
    email text UNIQUE,
    email_verified boolean NOT NULL DEFAULT false,
    password_hash text,
    username text UNIQUE,
    display_name text,
    bio text,
    avatar_url text,
    phone text UNIQUE,
    locale text,
    intent text CHECK (intent IN ('FAN', 'CREATOR')),
    -- The user's own choice and the staff's are apart, so that neither can undo the other.
    deactivated boolean NOT NULL DEFAULT false,
    sanction text CHECK (sanction IN ('SUSPENDED', 'BANNED')),
    status text NOT NULL GENERATED ALWAYS AS (
        coalesce(sanction, CASE WHEN deactivated THEN 'DEACTIVATED' ELSE 'ACTIVE' END)
    ) STORED,
    sealed_totp_secret bytea,
    totp_enabled boolean NOT NULL DEFAULT false,
    totp_last_step bigint NOT NULL DEFAULT 0,
    referral_code text NOT NULL UNIQUE,
    last_login_at timestamptz,
    created_at timestamptz NOT NULL
);

CREATE TABLE jobs (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind text NOT NULL,
    -- Whom the payload speaks of.
    user_id uuid REFERENCES users ON DELETE CASCADE,
    sealed_payload bytea NOT NULL,
    run_at timestamptz NOT NULL,
    attempts integer NOT NULL DEFAULT 0,
    last_error text,
    dead_at timestamptz
);
CREATE INDEX ON jobs (run_at) WHERE dead_at IS NULL;
CREATE INDEX ON jobs (user_id);

CREATE TABLE audit_log (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    event text NOT NULL,
    user_id uuid REFERENCES users ON DELETE CASCADE,
    request_id text,
    details jsonb NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON audit_log (user_id);
CREATE INDEX ON audit_log (created_at);

CREATE TABLE idempotency_keys (
    user_id uuid REFERENCES users ON DELETE CASCADE,
    key text,
    request_hash bytea NOT NULL,
    -- Null while the first request runs.
    status integer,
    sealed_reply bytea,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (user_id, key)
);

CREATE TABLE files (
    key text PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users,
    -- Where it was written, which the operator's later choices do not change.
    provider text NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON files (user_id);
