//! The part of a user's row that decides who gets in.

use kernel::http::caller::user_not_found;
use kernel::prelude::*;
use kernel::providers::mail::Mail;

choice! {
    pub enum Channel { Email = "email", Sms = "sms" }
}

pub struct Account {
    pub id: Uuid,
    pub email: Option<String>,
    pub email_verified: bool,
    pub password_hash: Option<String>,
    pub username: Option<String>,
    pub phone: Option<String>,
    pub deactivated: bool,
    pub sanction: Option<String>,
    pub sanction_reason: Option<String>,
    pub sealed_totp_secret: Option<Vec<u8>>,
    pub totp_enabled: bool,
    pub totp_last_step: i64,
    /// The [`Channel`] whose codes are a second factor by themselves.
    pub code_factor: Option<String>,
    pub deletion_scheduled_at: Option<DateTime<Utc>>,
    /// The purge has begun, and cannot be undone.
    pub is_being_erased: bool,
}

impl Account {
    async fn find(db: impl PgExecutor<'_>, id: Option<Uuid>, contact: Option<&str>) -> sqlx::Result<Option<Self>> {
        query_as!(
            Self,
            r#"SELECT u.id, email, email_verified, password_hash, username, phone, deactivated, sanction, sanction_reason,
                      sealed_totp_secret, totp_enabled, totp_last_step, code_factor, d.scheduled_at AS "deletion_scheduled_at?",
                      d.status IS NOT DISTINCT FROM 'PROCESSING' AS "is_being_erased!"
               FROM users u
               LEFT JOIN privacy_requests d ON d.user_id = u.id AND kind = 'DELETION' AND d.status IN ('PENDING', 'PROCESSING')
               WHERE u.id = $1 OR email = $2 OR phone = $2"#,
            id,
            contact,
        )
        .fetch_optional(db)
        .await
    }

    /// By its address or its phone number, which cannot be taken for each other.
    pub async fn by_contact(db: impl PgExecutor<'_>, contact: &str) -> sqlx::Result<Option<Self>> {
        Self::find(db, None, Some(contact)).await
    }

    pub async fn by_username(app: App, username: &str) -> sqlx::Result<Option<Self>> {
        let id = query_scalar!("SELECT id FROM users WHERE username = $1", username).fetch_optional(&app.db).await?;
        Self::find(&app.db, id, None).await
    }

    pub async fn load(db: impl PgExecutor<'_>, id: Uuid) -> Result<Self> {
        Self::find(db, Some(id), None).await?.ok_or_else(user_not_found)
    }

    /// Every change to an account takes this lock before any other, so they happen one after another.
    pub async fn lock(tx: &mut PgConnection, id: Uuid) -> Result<Self> {
        query!("SELECT id FROM users WHERE id = $1 FOR NO KEY UPDATE", id).fetch_optional(&mut *tx).await?;
        Self::load(tx, id).await
    }

    pub async fn lock_by_contact(tx: &mut PgConnection, contact: &str) -> Result<Option<Self>> {
        let Some(seen) = Self::by_contact(&mut *tx, contact).await? else { return Ok(None) };
        Self::lock(tx, seen.id).await.map(Some)
    }

    pub fn is_active(&self) -> bool {
        !self.deactivated && self.sanction.is_none()
    }

    pub fn is_confirmed(&self) -> bool {
        self.email.is_none() || self.email_verified
    }

    /// `contact` is its address or number. A phone that is the second factor must not give the first as well.
    pub fn may_reset_password(&self, contact: &str) -> bool {
        let is_second_factor =
            self.phone.as_deref() == Some(contact) && self.second_channels(None).any(|by| by == Channel::Sms);
        self.is_active() && self.is_confirmed() && !is_second_factor
    }

    pub fn has_second_factor(&self) -> bool {
        self.totp_enabled || self.code_factor.is_some()
    }

    pub fn is_code_factor(&self, channel: Channel) -> bool {
        self.code_factor.as_deref() == Some(channel.as_str())
    }

    /// Only what its owner has proved to be theirs.
    pub fn reached_by(&self, channel: Channel) -> Option<&str> {
        match channel {
            Channel::Email => self.email.as_deref().filter(|_| self.email_verified),
            Channel::Sms => self.phone.as_deref(),
        }
    }

    /// Where a second step's code may go. The channel that served as the first factor cannot be the second too.
    pub fn second_channels(&self, first_factor: Option<&str>) -> impl Iterator<Item = Channel> {
        Channel::ALL.iter().copied().filter(move |channel| {
            let backs_up_authenticator = self.totp_enabled && *channel == Channel::Sms;
            (self.is_code_factor(*channel) || backs_up_authenticator)
                && self.reached_by(*channel).is_some()
                && first_factor != Some(channel.as_str())
        })
    }

    pub fn second_methods(&self, first_factor: Option<&str>) -> Vec<&'static str> {
        let own = [("totp", self.totp_enabled), ("backup", self.has_second_factor())];
        let own = own.into_iter().filter_map(|(method, is_on)| is_on.then_some(method));
        own.chain(self.second_channels(first_factor).map(Channel::as_str)).collect()
    }

    /// For news that must arrive: an account with no address gets its subject by text.
    pub async fn mail_or_text(&self, app: App, tx: &mut PgConnection, mail: Mail) -> anyhow::Result<()> {
        match &self.phone {
            Some(phone) if self.email.is_none() => mail.queue_as_text(app, tx, self.id, phone).await,
            _ => self.mail(app, tx, mail).await,
        }
    }

    pub async fn mail(&self, app: App, tx: &mut PgConnection, mail: Mail) -> anyhow::Result<()> {
        mail.queue(app, tx, self.id, self.email.as_deref()).await
    }
}
