use super::{backup_codes, totp};
use crate::auth::account::Account;
use crate::auth::challenges::{Challenge, Guess, Purpose};
use crate::auth::lockout::Lockout;
use crate::auth::start::{self, Proof};
use kernel::error::Error;
use kernel::prelude::*;

input! {
    pub struct SecondFactor { temp_token: Uuid, code: Text<0, 100>, challenge_id: Option<Uuid> }
}

pub fn challenge_expired() -> Error {
    refuse(401, "auth.2fa.challenge_expired", "This login has expired or is already finished. Start again")
}

pub async fn finish_login(app: App, client: Client, Body(input): Body<SecondFactor>) -> Result<start::Reply> {
    let token = input.temp_token.to_string();
    let (_, user_id) = Challenge::open(app, Purpose::SecondFactor, &token).await?.ok_or_else(challenge_expired)?;

    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, user_id).await?;
    let step = Challenge::by_token(app, &mut *tx, &[Purpose::SecondFactor], &token).await?;
    let step = step.filter(Challenge::is_live).ok_or_else(challenge_expired)?;
    let lockout = Lockout::of(app, &client, &account);
    lockout.ensure_open(&mut *tx).await?;

    let is_right = match input.challenge_id {
        Some(id) => spend_sent_code(app, &mut tx, &account, &step, id, &unspaced(&input.code)).await?,
        None => spend_own_code(app, &mut tx, &account, &input.code).await?,
    };
    if !is_right {
        lockout.count_failure(&mut tx).await?;
        audit::record(&mut *tx, "auth.2fa.login.failure", user_id, json!({})).await?;
        tx.commit().await?;
        return Err(refuse(401, "auth.2fa.invalid_code", "The code is wrong, or was already used"));
    }
    if !step.spend(&mut tx).await? {
        return Err(challenge_expired());
    }
    start::start(app, tx, &client, &account, Proof::SecondFactor).await
}

/// Authenticator apps show a code as two groups of three.
fn unspaced(code: &str) -> String {
    code.replace(char::is_whitespace, "")
}

/// One of the authenticator's, or a backup code.
pub async fn spend_own_code(app: App, tx: &mut PgConnection, account: &Account, code: &str) -> Result<bool> {
    let code = unspaced(code);
    Ok((account.totp_enabled && totp::accept(app, tx, account, &code).await?)
        || backup_codes::spend(app, tx, account.id, &code).await?)
}

async fn spend_sent_code(
    app: App,
    tx: &mut PgConnection,
    account: &Account,
    step: &Challenge,
    id: Uuid,
    code: &str,
) -> sqlx::Result<bool> {
    let challenge = Challenge::lock(tx, &[Purpose::LoginCode], id).await?;
    let went_to_factor = |challenge: &Challenge| {
        account
            .second_channels(step.target.as_deref())
            .any(|channel| account.reached_by(channel) == challenge.target.as_deref())
    };
    match challenge.filter(|challenge| challenge.user_id == Some(account.id) && went_to_factor(challenge)) {
        Some(mut challenge) => Ok(challenge.guess(app, tx, code).await? == Guess::Right && challenge.spend(tx).await?),
        None => Ok(false),
    }
}
