//! The mailed link that resumes a paused account, or calls off its deletion.

use super::account::Account;
use super::challenges::{self, Challenge, Purpose, Subject};
use super::{mails, masks};
use crate::base::prelude::*;

/// A link that calls off a deletion works for as long as there is one to call off.
pub async fn send_link(app: App, tx: &mut PgConnection, account: &Account) -> Result<()> {
    let life = TimeDelta::days(app.settings().reactivation_days.into());
    let life = account.deletion_scheduled_at.map_or(life, |time| life.max(time - clock::now()));
    let subject = Subject { purpose: Purpose::Reactivate, user_id: Some(account.id), target: None };
    let token = challenges::issue_token(app, tx, subject, life).await?;
    Ok(account.mail(app, tx, mails::reactivate(token, account.deletion_scheduled_at)).await?)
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
