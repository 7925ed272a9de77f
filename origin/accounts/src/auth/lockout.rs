//! Too many failures lock an account for a while. An address without an account locks just the same.
//! A browser that has logged in to the account has a count of its own, so strangers lock out only strangers.

use super::account::Account;
use super::{known_browser, mails};
use crate::Settings;
use kernel::prelude::*;

pub struct Lockout<'a> {
    app: App,
    subject_hash: Vec<u8>,
    account: Option<&'a Account>,
}

impl<'a> Lockout<'a> {
    pub fn of(app: App, client: &Client, account: &'a Account) -> Self {
        let subject_hash = match known_browser::login_of(app, client, account) {
            Some(login_id) => app.hash("lockout browser", login_id),
            None => app.hash("lockout user", account.id),
        };
        Self { app, subject_hash, account: Some(account) }
    }

    /// For a check of someone who is logged in.
    pub fn from_within(app: App, account: &'a Account) -> Self {
        Self { app, subject_hash: app.hash("lockout within", account.id), account: Some(account) }
    }

    /// `name` is the address, username or number that was given.
    pub fn of_either(app: App, client: &Client, account: Option<&'a Account>, name: &str) -> Self {
        let unknown = || Self { app, subject_hash: app.hash("lockout address", name), account: None };
        account.map_or_else(unknown, |account| Self::of(app, client, account))
    }

    pub async fn clear_all(tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<()> {
        query!("DELETE FROM lockouts WHERE user_id = $1", user_id).execute(tx).await.map(drop)
    }

    pub fn user_id(&self) -> Option<Uuid> {
        self.account.map(|account| account.id)
    }

    /// Only under the account's lock, or after [`Self::lock`], is the answer final.
    pub async fn ensure_open(&self, db: impl PgExecutor<'_>) -> Result<()> {
        let now = clock::now();
        let until = query_scalar!("SELECT locked_until FROM lockouts WHERE subject_hash = $1", self.subject_hash);
        match until.fetch_optional(db).await?.flatten().filter(|until| now < *until) {
            None => Ok(()),
            Some(until) => {
                Err(refuse(401, "auth.login.account_locked", "Too many failed attempts. Wait, or reset the password")
                    .with("lockedUntil", json!(until)))
            }
        }
    }

    /// Gives the failures so far.
    pub async fn lock(&self, tx: &mut PgConnection) -> sqlx::Result<Vec<DateTime<Utc>>> {
        query_scalar!(
            "INSERT INTO lockouts (subject_hash, user_id, updated_at) VALUES ($1, $2, $3)
             ON CONFLICT (subject_hash) DO UPDATE SET updated_at = $3 RETURNING failures",
            self.subject_hash,
            self.user_id(),
            clock::now(),
        )
        .fetch_one(tx)
        .await
    }

    pub async fn count_failure(&self, tx: &mut PgConnection) -> Result<()> {
        let (settings, now) = (Settings::of(self.app), clock::now());
        let mut failures = self.lock(tx).await?;
        failures.retain(|time| now - *time < TimeDelta::minutes(settings.lockout_window_minutes.into()));
        failures.push(now);
        let locks = failures.len() >= settings.lockout_threshold as usize;
        query!(
            "UPDATE lockouts SET failures = $2, locked_until = $3 WHERE subject_hash = $1",
            self.subject_hash,
            if locks { &[][..] } else { &failures },
            locks.then(|| now + TimeDelta::minutes(settings.lockout_duration_minutes.into())),
        )
        .execute(&mut *tx)
        .await?;
        if let Some(account) = self.account.filter(|_| locks) {
            audit::record(&mut *tx, "auth.login.locked", account.id, json!({})).await?;
            account.mail(self.app, tx, mails::locked(settings.lockout_duration_minutes)).await?;
        }
        Ok(())
    }

    pub async fn clear(&self, tx: &mut PgConnection) -> sqlx::Result<()> {
        query!("DELETE FROM lockouts WHERE subject_hash = $1", self.subject_hash).execute(tx).await.map(drop)
    }
}
