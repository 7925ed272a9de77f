-- Raw events, one row each. Nothing refers to anything by a constraint, since events arrive in any order.
-- An id is a version 7 UUID, which begins with its event's time: so the tables are partitioned by id, a week to a
-- partition, and an id alone leads to its partition.

CREATE FUNCTION millis_of(id uuid) RETURNS bigint LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN ('x' || encode(substring(uuid_send(id) FOR 6), 'hex'))::bit(48)::bigint;

CREATE TABLE arrival_columns (
    source text,
    referrer text,
    country text,
    region text,
    city text,
    device text,
    browser text,
    os text,
    language text,
    utm_source text,
    utm_medium text,
    utm_campaign text,
    utm_term text,
    utm_content text
);

CREATE TABLE sessions (
    id uuid PRIMARY KEY,
    page_id uuid,
    -- SHA-256 of the id that the visitor's browser keeps.
    visitor bytea NOT NULL,
    landing_page text NOT NULL,
    landing_path text NOT NULL,
    referrer_url text,
    os_version text,
    screen_width integer,
    screen_height integer,
    connection_type text,
    timezone text,
    LIKE arrival_columns
) PARTITION BY RANGE (id);
CREATE INDEX ON sessions (page_id, id);

CREATE TABLE hits (
    id uuid PRIMARY KEY,
    page_id uuid NOT NULL,
    link_id uuid,
    hit_id uuid,
    LIKE arrival_columns
) PARTITION BY RANGE (id);
CREATE INDEX ON hits (page_id, id);
CREATE INDEX ON hits (hit_id, id) WHERE hit_id IS NOT NULL;

DROP TABLE arrival_columns;

CREATE TABLE pageviews (
    id uuid PRIMARY KEY,
    session_id uuid NOT NULL,
    page_id uuid,
    link_id uuid,
    hit_id uuid,
    url text NOT NULL,
    path text NOT NULL,
    title text
) PARTITION BY RANGE (id);
CREATE INDEX ON pageviews (page_id, id);
CREATE INDEX ON pageviews (session_id, id);
CREATE INDEX ON pageviews (hit_id, id) WHERE hit_id IS NOT NULL;

CREATE TABLE heartbeats (id uuid PRIMARY KEY, session_id uuid NOT NULL) PARTITION BY RANGE (id);
CREATE INDEX ON heartbeats (session_id, id);

CREATE TABLE leaves (
    id uuid PRIMARY KEY,
    pageview_id uuid NOT NULL,
    duration double precision NOT NULL,
    scroll_depth double precision
) PARTITION BY RANGE (id);
CREATE INDEX ON leaves (pageview_id, id);

-- A session belongs to the user of its latest row.
CREATE TABLE identifications (id uuid PRIMARY KEY, session_id uuid NOT NULL, user_id uuid NOT NULL) PARTITION BY RANGE (id);
CREATE INDEX ON identifications (user_id);
CREATE INDEX ON identifications (session_id);

CREATE TABLE drop_counts (id uuid, reason text, count bigint NOT NULL, PRIMARY KEY (id, reason)) PARTITION BY RANGE (id);

-- The weeks that have partitions. A week that comes back for a very late event gets a new generation, so that its
-- summaries add to those of the events that were dropped.
CREATE TABLE raw_weeks (week integer PRIMARY KEY, generation integer GENERATED ALWAYS AS IDENTITY);

CREATE TABLE set_aside_events (
    sha256 bytea PRIMARY KEY,
    event text NOT NULL,
    reason text NOT NULL,
    created_at timestamptz NOT NULL
);

-- In these, `since` and `until` only rule partitions out. `IS TRUE` keeps a comparison from choosing the index,
-- and `OFFSET 0` keeps a subquery a look-up for each row.

-- The pageviews of one load whose session was opened with the token of the page that they claim. A client chooses
-- the load's id, so only its first few events are looked at, or one id sent many times would take quadratic time.
CREATE FUNCTION proven_views_of(load uuid, page uuid, since uuid, until uuid) RETURNS SETOF uuid LANGUAGE sql STABLE AS $$
    SELECT id FROM (
        SELECT id, session_id, page_id FROM pageviews WHERE hit_id = load AND id >= since AND id < until ORDER BY id LIMIT 32
    ) v
    WHERE page_id = page AND EXISTS (SELECT FROM sessions s WHERE s.id = v.session_id AND (s.page_id = page) IS TRUE OFFSET 0)
$$;

-- Pageviews, less those that repeat an earlier one of the same load.
CREATE FUNCTION first_pageviews(since uuid, until uuid) RETURNS SETOF pageviews LANGUAGE sql STABLE AS $$
    SELECT * FROM pageviews v WHERE id >= since AND id < until AND (hit_id IS NULL OR NOT EXISTS (
        SELECT FROM proven_views_of(v.hit_id, v.page_id, since, until) AS other WHERE other < v.id OFFSET 0
    ))
$$;

-- Hits, less those that repeat an earlier one, and those whose load went on to consent.
CREATE FUNCTION counted_hits(since uuid, until uuid) RETURNS SETOF hits LANGUAGE sql STABLE AS $$
    SELECT * FROM hits h WHERE id >= since AND id < until AND (hit_id IS NULL OR (
        NOT EXISTS (SELECT FROM proven_views_of(h.hit_id, h.page_id, since, until) OFFSET 0)
        AND NOT EXISTS (
            SELECT FROM (SELECT id, page_id FROM hits WHERE hit_id = h.hit_id AND id >= since AND id < until ORDER BY id LIMIT 32) other
            WHERE other.id < h.id AND other.page_id = h.page_id OFFSET 0
        )
    ))
$$;

CREATE FUNCTION sessions_of(wanted_user uuid) RETURNS SETOF uuid LANGUAGE sql STABLE AS $$
    SELECT session_id FROM identifications i WHERE user_id = wanted_user
    AND NOT EXISTS (SELECT FROM identifications later WHERE later.session_id = i.session_id AND later.id > i.id)
$$;
