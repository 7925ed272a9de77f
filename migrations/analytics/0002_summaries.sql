-- One page's figures for one quarter of an hour, which every time zone's days and hours are made of.
-- `quarter` counts from 1970. The two byte formats are in origin/src/analytics/summary/format.rs.
CREATE TABLE summaries (
    page_id uuid,
    quarter integer,
    generation integer,
    views bigint NOT NULL,
    anonymous_views bigint NOT NULL,
    clicks bigint NOT NULL,
    sessions bigint NOT NULL,
    bounces bigint NOT NULL,
    duration_millis bigint NOT NULL,
    visitors bytea NOT NULL,
    breakdowns bytea[] NOT NULL,
    PRIMARY KEY (page_id, quarter, generation)
) WITH (toast_tuple_target = 8160);
-- Hashes do not compress, and trying slows every read.
ALTER TABLE summaries ALTER visitors SET STORAGE EXTERNAL, ALTER breakdowns SET STORAGE EXTERNAL;

-- Quarters whose summary is missing or out of date. Rows are only added and deleted, so a mark that is made while its
-- quarter is being summarised survives.
CREATE TABLE stale_quarters (
    page_id uuid NOT NULL,
    quarter integer NOT NULL,
    marked_at timestamptz NOT NULL
);
CREATE INDEX ON stale_quarters (page_id, quarter);
CREATE INDEX ON stale_quarters (quarter, page_id);
