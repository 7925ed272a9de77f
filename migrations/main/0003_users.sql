CREATE TABLE user_settings (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL UNIQUE REFERENCES users ON DELETE CASCADE,
    locale text,
    theme text,
    email_notifications boolean NOT NULL DEFAULT true,
    push_notifications boolean NOT NULL DEFAULT true,
    in_app_notifications boolean NOT NULL DEFAULT true,
    digest_mode text,
    created_at timestamptz NOT NULL,
    updated_at timestamptz NOT NULL
);

CREATE TABLE username_history (
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    old_username text,
    new_username text NOT NULL,
    changed_at timestamptz NOT NULL
);
CREATE INDEX ON username_history (user_id);

CREATE TABLE blocks (
    user_id uuid REFERENCES users ON DELETE CASCADE,
    blocked_id uuid REFERENCES users ON DELETE CASCADE,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (user_id, blocked_id)
);
CREATE INDEX ON blocks (blocked_id);

CREATE TABLE appeals (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    kind text NOT NULL,
    reason text NOT NULL,
    ban_id uuid,
    evidence text,
    status text NOT NULL DEFAULT 'PENDING' CHECK (status IN ('PENDING', 'REVIEWING', 'RESOLVED', 'DISMISSED')),
    created_at timestamptz NOT NULL
);
CREATE INDEX ON appeals (user_id);
CREATE UNIQUE INDEX one_open_appeal ON appeals (user_id) WHERE status IN ('PENDING', 'REVIEWING');

CREATE TABLE funnel_events (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    event text NOT NULL,
    session_id text,
    properties jsonb NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON funnel_events (user_id);

CREATE TABLE announcements (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    title text NOT NULL,
    content text NOT NULL,
    type text NOT NULL DEFAULT 'info',
    active boolean NOT NULL DEFAULT true,
    starts_at timestamptz,
    ends_at timestamptz,
    created_at timestamptz NOT NULL
);
