//! The part of a user's row that decides who gets in.

use crate::base::prelude::*;
use crate::http::caller::user_not_found;
use crate::providers::mail::Mail;

pub struct Account {
    pub id: Uuid,
    pub email: Option<String>,
    pub email_verified: bool,
    pub password_hash: Option<String>,
    pub username: Option<String>,
    pub phone: Option<String>,
    pub deactivated: bool,
    pub sanction: Option<String>,
    pub sealed_totp_secret: Option<Vec<u8>>,
    pub totp_enabled: bool,
    pub totp_last_step: i64,
    pub deletion_scheduled_at: Option<DateTime<Utc>>,
    /// The purge has begun, and cannot be undone.
    pub is_being_erased: bool,
}

impl Account {
    async fn find(db: impl PgExecutor<'_>, id: Option<Uuid>, email: Option<&str>) -> sqlx::Result<Option<Self>> {
        query_as!(
            Self,
            r#"SELECT u.id, email, email_verified, password_hash, username, phone, deactivated, sanction,
                      sealed_totp_secret, totp_enabled, totp_last_step, d.scheduled_at AS "deletion_scheduled_at?",
                      d.status IS NOT DISTINCT FROM 'PROCESSING' AS "is_being_erased!"
               FROM users u
               LEFT JOIN privacy_requests d ON d.user_id = u.id AND kind = 'DELETION' AND d.status IN ('PENDING', 'PROCESSING')
               WHERE u.id = $1 OR email = $2"#,
            id,
            email,
        )
        .fetch_optional(db)
        .await
    }

    pub async fn by_email(db: impl PgExecutor<'_>, email: &str) -> sqlx::Result<Option<Self>> {
        Self::find(db, None, Some(email)).await
    }

    pub async fn load(db: impl PgExecutor<'_>, id: Uuid) -> Result<Self> {
        Self::find(db, Some(id), None).await?.ok_or_else(user_not_found)
    }

    /// Every change to an account takes this lock before any other, so they happen one after another.
    pub async fn lock(tx: &mut PgConnection, id: Uuid) -> Result<Self> {
        query!("SELECT id FROM users WHERE id = $1 FOR NO KEY UPDATE", id).fetch_optional(&mut *tx).await?;
        Self::load(tx, id).await
    }

    pub fn is_active(&self) -> bool {
        !self.deactivated && self.sanction.is_none()
    }

    pub async fn mail(&self, app: App, tx: &mut PgConnection, mail: Mail) -> anyhow::Result<()> {
        mail.queue(app, tx, self.id, self.email.as_deref()).await
    }
}
