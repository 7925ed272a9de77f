-- The values of ANALYTICS_DATABASE_URL that have worked. When one of these does not answer at a start, that is an
-- outage to serve through; any other is taken for a mistake.
CREATE TABLE proven_analytics_urls (url_hash bytea PRIMARY KEY);
