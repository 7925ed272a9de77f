-- A keyed hash of what makes two jobs the same. It is not unique: one may wait while its twin runs.
ALTER TABLE jobs ADD dedup_hash bytea;
CREATE INDEX ON jobs (dedup_hash) WHERE dedup_hash IS NOT NULL;
