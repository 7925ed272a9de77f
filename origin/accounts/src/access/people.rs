//! How replies name users and roles, and how requests name users.

use super::rights::{Rights, Rule};
use crate::auth::account::Account;
use kernel::http::caller::user_not_found;
use kernel::prelude::*;

reply! {
    #[derive(Debug, sqlx::Type)]
    #[sqlx(type_name = "role_summary")]
    pub struct RoleSummary {
        id: Uuid,
        name: String,
        description: Option<String>,
    }

    pub struct Standing {
        roles: Vec<RoleSummary>,
        /// Those that are held in general, and not only for some object.
        permissions: Vec<&'static str>,
    }
}

impl Standing {
    pub async fn of(db: impl PgExecutor<'_>, user_id: Uuid) -> sqlx::Result<Self> {
        let held = query!(
            r#"SELECT roles_of($1) AS "roles!: Vec<RoleSummary>",
                      ARRAY(SELECT (permission, allows) FROM grants_of($1) WHERE object_id IS NULL) AS "rules!: Vec<(String, bool)>""#,
            user_id,
        );
        let held = held.fetch_one(db).await?;
        let rights: Rights =
            held.rules.into_iter().map(|(permission, allows)| Rule { permission, object_id: None, allows }).collect();
        Ok(Self { roles: held.roles, permissions: rights.in_general().map(Permission::as_str).collect() })
    }
}

/// Never by address, which would tell anyone whose it is. A username may be typed with its `@`. Only without a
/// `viewer` are those found who are not active, or who have blocked the one that looks.
pub async fn find(
    db: impl PgExecutor<'_>,
    viewer: Option<Uuid>,
    id: Option<Uuid>,
    username: Option<&str>,
) -> Result<Uuid> {
    if id.is_some() == username.is_some() {
        return Err(ApiError::invalid("username", problem("required", "or userId is required, and not both")).into());
    }
    let found = query_scalar!(
        "SELECT id FROM users u WHERE (id = $2 OR username = $3) AND ($1::uuid IS NULL
             OR (status = 'ACTIVE' AND NOT EXISTS (SELECT FROM blocks WHERE user_id = u.id AND blocked_id = $1)))",
        viewer,
        id,
        username.map(|name| name.trim().trim_start_matches('@').to_lowercase()),
    );
    found.fetch_optional(db).await?.ok_or_else(user_not_found)
}

/// Before staff rights are given. A stranger may have signed up with the address, and would keep their password when
/// its owner confirms it.
pub async fn require_confirmed(db: &mut PgConnection, user_id: Uuid) -> Result<()> {
    if !Account::load(db, user_id).await?.is_confirmed() {
        return Err(refuse(409, "access.unconfirmed", "That user has to confirm their address first"));
    }
    Ok(())
}

/// For a block: neither keeps the other's page, or a place in the other's group unless staff have a stake in it.
pub async fn part(tx: &mut PgConnection, one: Uuid, other: Uuid) -> sqlx::Result<()> {
    query!(
        "WITH undelegated AS (
             DELETE FROM delegations d USING creators c WHERE c.id = object_id AND (d.user_id, c.user_id) IN (($1, $2), ($2, $1))
         )
         DELETE FROM group_members USING groups g WHERE g.id = group_id AND (user_id, owner_id) IN (($1, $2), ($2, $1))
         AND NOT EXISTS (SELECT id FROM grants WHERE group_id = g.id EXCEPT SELECT id FROM delegations WHERE group_id = g.id)",
        one,
        other,
    )
    .execute(tx)
    .await
    .map(drop)
}
