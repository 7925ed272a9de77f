//! The mailed link that resumes a paused account, or calls off its deletion.

use super::account::Account;
use super::challenges::{self, Challenge, Purpose, Subject};
use super::{mails, masks};
use crate::Settings;
use kernel::error::Error;
use kernel::prelude::*;

/// A link that calls off a deletion works for as long as there is one to call off.
async fn issue_token(app: App, tx: &mut PgConnection, account: &Account) -> Result<Uuid> {
    let life = TimeDelta::days(Settings::of(app).reactivation_days.into());
    let life = account.deletion_scheduled_at.map_or(life, |time| life.max(time - clock::now()));
    let subject = Subject { purpose: Purpose::Reactivate, user_id: Some(account.id), target: None };
    Ok(challenges::issue_token(app, tx, subject, life).await?)
}

pub async fn send_link(app: App, tx: &mut PgConnection, account: &Account) -> Result<()> {
    let token = issue_token(app, tx, account).await?;
    Ok(account.mail(app, tx, mails::reactivate(token, account.deletion_scheduled_at)).await?)
}

/// For a login that has proved who it is. With no address to mail, the refusal itself carries the way back.
pub async fn refuse_paused(app: App, tx: &mut PgConnection, account: &Account) -> Result<Error> {
    let paused = |message| refuse(401, "auth.login.account_deactivated", message);
    if account.email.is_none() {
        let token = issue_token(app, tx, account).await?;
        return Ok(paused("This account is paused").with("reactivateToken", token.to_string()));
    }
    send_link(app, tx, account).await?;
    Ok(paused("This account is paused. We have mailed you a link to resume it"))
}

input! {
    pub struct LinkToken { token: Option<lintel_shared::input::Cut<100>> }
}

reply! {
    pub struct LinkState {
        valid: bool,
        /// `paused`, `pending-deletion`, `expired` or `deleted`.
        status: &'static str,
        user_mask_email: Option<String>,
        deletion_date: Option<DateTime<Utc>>,
    }
}

pub async fn validate(app: App, Query(input): Query<LinkToken>) -> Result<Data<LinkState>> {
    let dead =
        |status, user_mask_email| Ok(Data(LinkState { valid: false, status, user_mask_email, deletion_date: None }));
    let token = input.token.map(|token| token.0).unwrap_or_default();
    let Some(challenge) = Challenge::by_token(app, &app.db, &[Purpose::Reactivate], &token).await? else {
        return dead("expired", None);
    };
    let Some(user_id) = challenge.user_id else { return dead("deleted", None) };
    let account = Account::load(&app.db, user_id).await?;
    let user_mask_email = account.email.as_deref().map(masks::email);
    if account.is_being_erased {
        return dead("deleted", None);
    }
    if !challenge.is_live() || !account.deactivated || account.sanction.is_some() {
        return dead("expired", user_mask_email);
    }
    let deletion_date = account.deletion_scheduled_at;
    let status = if deletion_date.is_some() { "pending-deletion" } else { "paused" };
    Ok(Data(LinkState { valid: true, status, user_mask_email, deletion_date }))
}
