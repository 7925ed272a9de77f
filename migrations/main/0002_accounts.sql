CREATE TABLE logins (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    device text,
    ip_masked text,
    created_at timestamptz NOT NULL,
    last_active_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL,
    revoked_at timestamptz,
    -- It cannot be refreshed, but its access token runs out its time.
    spared boolean NOT NULL DEFAULT false
);
CREATE INDEX ON logins (user_id);

CREATE TABLE refresh_tokens (
    token_hash bytea PRIMARY KEY,
    login_id uuid NOT NULL REFERENCES logins ON DELETE CASCADE,
    rotated_at timestamptz
);
CREATE INDEX ON refresh_tokens (login_id);

CREATE TABLE known_devices (
    user_id uuid REFERENCES users ON DELETE CASCADE,
    device_hash bytea,
    PRIMARY KEY (user_id, device_hash)
);

-- Keyed by a hash of the user's id, or of an address that has no account, so that both lock alike.
CREATE TABLE lockouts (
    subject_hash bytea PRIMARY KEY,
    user_id uuid REFERENCES users ON DELETE CASCADE,
    failures timestamptz[] NOT NULL DEFAULT '{}',
    locked_until timestamptz,
    updated_at timestamptz NOT NULL
);
CREATE INDEX ON lockouts (user_id);

-- Every one-time link, token and code.
CREATE TABLE challenges (
    id uuid PRIMARY KEY,
    purpose text NOT NULL,
    user_id uuid REFERENCES users ON DELETE SET NULL,
    -- The address or phone number that it went to.
    target text,
    secret_hash bytea NOT NULL UNIQUE,
    attempts integer NOT NULL DEFAULT 0,
    resend_count integer NOT NULL DEFAULT 0,
    sent_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL,
    -- When its code was confirmed, and when that was spent on something.
    verified_at timestamptz,
    used_at timestamptz
);
CREATE INDEX ON challenges (user_id);

CREATE TABLE sms_sends (
    phone_hash bytea NOT NULL,
    sent_at timestamptz NOT NULL
);
CREATE INDEX ON sms_sends (phone_hash);

CREATE TABLE backup_codes (
    user_id uuid REFERENCES users ON DELETE CASCADE,
    code_hash bytea,
    PRIMARY KEY (user_id, code_hash)
);

CREATE TABLE identities (
    provider text,
    subject text,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    handle text,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (provider, subject),
    UNIQUE (user_id, provider)
);

CREATE TABLE attributions (
    user_id uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    referred_by uuid REFERENCES users ON DELETE SET NULL,
    referral_code text,
    first_referrer_url text,
    first_landing_page text,
    utm_source text,
    utm_medium text,
    utm_campaign text,
    utm_term text,
    utm_content text,
    registration_device text,
    registration_country text
);
CREATE INDEX ON attributions (referred_by);

CREATE TABLE consents (
    id uuid PRIMARY KEY,
    position bigint GENERATED ALWAYS AS IDENTITY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    document_type text NOT NULL,
    document_version text NOT NULL,
    accepted boolean NOT NULL,
    ip_address text,
    user_agent text,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON consents (user_id, position);

-- SHA-256 of each erased account's address.
CREATE TABLE tombstones (email_sha256 bytea PRIMARY KEY);

-- Beside these, every top-level path in the route table is reserved.
CREATE TABLE reserved_usernames (username text PRIMARY KEY);
INSERT INTO reserved_usernames
SELECT unnest(string_to_array(
    'about abuse account admin administrator assets auth billing dashboard favicon.ico help lintel login logout '
    'metrics moderator null official postmaster privacy register root security settings share signin signup staff '
    'static status support system terms undefined uploads www', ' '));

CREATE TABLE privacy_requests (
    id uuid PRIMARY KEY,
    -- A finished deletion stays as proof, naming nobody.
    user_id uuid REFERENCES users ON DELETE SET NULL,
    kind text NOT NULL CHECK (kind IN ('EXPORT', 'DELETION')),
    status text NOT NULL CHECK (status IN ('PENDING', 'PROCESSING', 'COMPLETED', 'FAILED', 'CANCELLED')),
    scheduled_at timestamptz NOT NULL,
    created_at timestamptz NOT NULL,
    completed_at timestamptz,
    file_key text REFERENCES files ON DELETE SET NULL,
    file_expires_at timestamptz
);
CREATE INDEX ON privacy_requests (user_id);
