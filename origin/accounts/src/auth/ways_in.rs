//! The one rule that keeps an account from losing its last way to log in.

use kernel::prelude::*;

pub enum Way<'a> {
    Phone,
    Provider(&'a str),
}

/// Without it, there must be another provider, or a password and a name to give with it. A number serves as that name,
/// unless texts are the second factor.
pub async fn is_last(db: impl PgExecutor<'_>, user_id: Uuid, way: Way<'_>) -> sqlx::Result<bool> {
    let (keeps_phone, lost_provider) = match way {
        Way::Phone => (false, None),
        Way::Provider(name) => (true, Some(name)),
    };
    query_scalar!(
        r#"SELECT NOT EXISTS (SELECT FROM identities WHERE user_id = $1 AND provider IS DISTINCT FROM $3)
                  AND (password_hash IS NULL OR (email IS NULL AND username IS NULL
                       AND NOT ($2 AND phone IS NOT NULL AND code_factor IS DISTINCT FROM 'sms'))) AS "is_last!"
           FROM users WHERE id = $1"#,
        user_id,
        keeps_phone,
        lost_provider,
    )
    .fetch_one(db)
    .await
}
