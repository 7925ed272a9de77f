CREATE TABLE referral_links (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL UNIQUE REFERENCES users ON DELETE CASCADE,
    code text NOT NULL UNIQUE,
    clicks bigint NOT NULL DEFAULT 0,
    signups bigint NOT NULL DEFAULT 0,
    conversions bigint NOT NULL DEFAULT 0,
    total_earnings numeric NOT NULL DEFAULT 0,
    active boolean NOT NULL DEFAULT true,
    created_at timestamptz NOT NULL
);

CREATE TABLE referral_rewards (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    referred_id uuid REFERENCES users ON DELETE SET NULL,
    trigger_type text NOT NULL CHECK (trigger_type IN ('REGISTRATION', 'FIRST_PAYMENT', 'RECURRING_PAYMENT')),
    amount numeric NOT NULL,
    clawed_back boolean NOT NULL DEFAULT false,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON referral_rewards (user_id, created_at);
CREATE INDEX ON referral_rewards (referred_id);

CREATE TABLE coupons (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    code text NOT NULL UNIQUE,
    type text NOT NULL CHECK (type IN ('FIXED', 'PERCENTAGE')),
    value numeric(12, 2) NOT NULL CHECK (value >= 0),
    applies_to text NOT NULL DEFAULT 'BOTH',
    min_purchase numeric(12, 2),
    max_uses integer,
    per_user_limit integer NOT NULL DEFAULT 1,
    active boolean NOT NULL DEFAULT true,
    starts_at timestamptz,
    ends_at timestamptz
);

CREATE TABLE coupon_uses (
    id uuid PRIMARY KEY,
    coupon_id uuid NOT NULL REFERENCES coupons ON DELETE CASCADE,
    -- An erased user's use still counts towards the coupon's cap.
    user_id uuid REFERENCES users ON DELETE SET NULL,
    amount numeric NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON coupon_uses (coupon_id);
CREATE INDEX ON coupon_uses (user_id);
