use super::account::Account;
use super::lockout::Lockout;
use super::passwords;
use super::start::{self, Proof};
use crate::base::error::Error;
use crate::base::prelude::*;
use crate::providers::captcha;
use lintel_shared::input::Email;

input! {
    pub struct Credentials {
        email: Email,
        password: passwords::Typed<1>,
        captcha_token: captcha::Token,
        turnstile_token: captcha::Token,
    }
}

fn lockout<'a>(app: App, account: Option<&'a Account>, email: &str) -> Lockout<'a> {
    account.map_or_else(|| Lockout::of_unknown(app, email), |account| Lockout::of(app, account))
}

async fn audited(app: App, account: Option<&Account>, refusal: Error) -> Result<start::Reply> {
    let user_id = account.map(|account| account.id);
    audit::record(&app.db, "auth.login.failure", user_id, json!({ "reason": refusal.0.code })).await?;
    Err(refusal)
}

pub async fn login(app: App, client: Client, Body(input): Body<Credentials>) -> Result<start::Reply> {
    captcha::check(app, &client, input.captcha_token.or(input.turnstile_token)).await?;
    let seen = Account::by_email(&app.db, &input.email).await?;
    if let Err(locked) = lockout(app, seen.as_ref(), &input.email).ensure_open(&app.db).await {
        return audited(app, seen.as_ref(), locked).await;
    }
    let checked_hash = seen.as_ref().and_then(|account| account.password_hash.as_deref());
    let is_right = passwords::matches(app, &input.password, checked_hash).await?;

    // Hashing took a while. Meanwhile other guesses may have locked the account, or a reset changed its password.
    let mut tx = app.db.begin().await?;
    let account = match &seen {
        Some(seen) => Some(Account::lock(&mut tx, seen.id).await?),
        None => None,
    };
    let lockout = lockout(app, account.as_ref(), &input.email);
    lockout.lock(&mut tx).await?;
    if let Err(locked) = lockout.ensure_open(&mut *tx).await {
        tx.rollback().await?;
        return audited(app, seen.as_ref(), locked).await;
    }
    if let Some(account) =
        account.as_ref().filter(|account| is_right && account.password_hash.as_deref() == checked_hash)
    {
        return start::start(app, tx, &client, account, Proof::Password).await;
    }

    lockout.count_failure(&mut tx).await?;
    tx.commit().await?;
    audited(
        app,
        seen.as_ref(),
        refuse(401, "auth.login.invalid_credentials", "The email address or the password is wrong"),
    )
    .await
}
