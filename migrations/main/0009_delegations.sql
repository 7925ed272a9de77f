-- The grants that a creator gives, sees and takes back. `object_id` is the creator.
CREATE VIEW delegations AS
SELECT id, user_id, group_id, object_id, created_at FROM grants
WHERE object_id IS NOT NULL AND allows AND role IS NULL AND permission IN ('page:edit', 'analytics:read');
