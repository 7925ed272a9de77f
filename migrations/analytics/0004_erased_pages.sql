-- A beacon for an erased page can arrive for as long as a spool or a visitor's tab holds one. The hash of the page's
-- id is enough to turn it away, and names nobody.
CREATE TABLE erased_pages (sha256 bytea PRIMARY KEY);
