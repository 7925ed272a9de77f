//! Proving that an address is one's own, after sign-up or to change it.

use super::account::Account;
use super::challenges::{self, Challenge, Purpose, Subject};
use super::mails;
use crate::Settings;
use kernel::database::broken_unique;
use kernel::error::Error;
use kernel::prelude::*;
use kernel::providers::captcha;
use lintel_shared::input::Email;

input! {
    pub struct EmailToken { token: Uuid }
}

input! {
    pub struct Resend { email: Email, captcha_token: captcha::Token, turnstile_token: captcha::Token }
}

/// Earlier links of the same purpose stop working.
pub async fn send_link(app: App, tx: &mut PgConnection, purpose: Purpose, user_id: Uuid, email: &str) -> Result<()> {
    let hours = Settings::of(app).verification_hours;
    challenges::cancel(tx, user_id, &[purpose]).await?;
    let subject = Subject { purpose, user_id: Some(user_id), target: Some(email) };
    let token = challenges::issue_token(app, tx, subject, TimeDelta::hours(hours.into())).await?;
    Ok(mails::confirm_email(token, hours).queue(app, tx, user_id, Some(email)).await?)
}

pub fn email_taken() -> Error {
    refuse(409, "user.change_email.email_taken", "That email address already has an account")
}

pub async fn verify(app: App, client: Client, Body(input): Body<EmailToken>) -> Result<Done> {
    let invalid = || refuse(400, "auth.verify_email.invalid_token", "This link is wrong, has expired or was replaced");
    let mut tx = app.db.begin().await?;
    let purposes = [Purpose::VerifyEmail, Purpose::ChangeEmail];
    let challenge =
        Challenge::by_token(app, &mut *tx, &purposes, &input.token.to_string()).await?.ok_or_else(invalid)?;
    let account = Account::lock(&mut tx, challenge.user_id.ok_or_else(invalid)?).await?;
    if !challenge.spend(&mut tx).await? {
        // Opening the link a second time is no mistake.
        return if account.email_verified && account.email == challenge.target { Ok(Done) } else { Err(invalid()) };
    }
    query!("UPDATE users SET email = $2, email_verified = true WHERE id = $1", account.id, challenge.target)
        .execute(&mut *tx)
        .await
        .map_err(|error| if broken_unique(&error).is_some() { email_taken() } else { error.into() })?;
    if account.email != challenge.target {
        // Links that went to the old address must not outlive it.
        challenges::cancel(&mut tx, account.id, &[Purpose::VerifyEmail, Purpose::ResetPassword, Purpose::Reactivate])
            .await?;
        account.mail(app, &mut tx, mails::email_changed(&client)).await?;
    }
    audit::record(&mut *tx, "auth.verify_email.success", account.id, json!({ "purpose": challenge.purpose })).await?;
    tx.commit().await?;
    Ok(Done)
}

pub async fn resend(app: App, client: Client, Body(input): Body<Resend>) -> Result<Data<Message>> {
    captcha::check(app, &client, input.captcha_token.or(input.turnstile_token)).await?;
    let mut tx = app.db.begin().await?;
    let user_id = Account::by_contact(&mut *tx, &input.email).await?.map(|account| account.id);
    if let Some(user_id) = user_id
        && !Account::lock(&mut tx, user_id).await?.email_verified
    {
        send_link(app, &mut tx, Purpose::VerifyEmail, user_id, &input.email).await?;
    }
    audit::record(&mut *tx, "auth.resend_verification.requested", user_id, json!({})).await?;
    tx.commit().await?;
    Ok(Data(Message { message: "Verification email sent (if account exists)" }))
}
