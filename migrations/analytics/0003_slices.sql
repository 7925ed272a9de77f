-- Ten seconds of a busy page, so that a report need not read a stale quarter's raw events. `slice` counts from 1970.
-- These two tables are only a cache: what is not in them is computed. A crash empties both.
CREATE UNLOGGED TABLE slices (
    page_id uuid,
    slice integer,
    generation integer NOT NULL,
    views bigint NOT NULL,
    anonymous_views bigint NOT NULL,
    clicks bigint NOT NULL,
    sessions bigint NOT NULL,
    bounces bigint NOT NULL,
    duration_millis bigint NOT NULL,
    visitors bytea NOT NULL,
    breakdowns bytea[] NOT NULL,
    -- How long it took to compute.
    cost_millis integer NOT NULL,
    stored_at timestamptz NOT NULL,
    PRIMARY KEY (page_id, slice)
);
CREATE INDEX ON slices (stored_at);
ALTER TABLE slices ALTER visitors SET STORAGE EXTERNAL, ALTER breakdowns SET STORAGE EXTERNAL;

-- As `stale_quarters`.
CREATE UNLOGGED TABLE stale_slices (
    page_id uuid NOT NULL,
    slice integer NOT NULL,
    events integer NOT NULL,
    -- Only sessions, bounces and durations may have changed.
    only_sessions boolean NOT NULL,
    marked_at timestamptz NOT NULL
);
CREATE INDEX ON stale_slices (page_id, slice);
