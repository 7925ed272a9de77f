//! Turning the second factor on and off.

use super::{backup_codes, second_step, totp};
use crate::auth::account::{Account, Channel};
use crate::auth::callers::grant_of;
use crate::auth::challenges::{self, Purpose};
use crate::auth::lockout::Lockout;
use crate::auth::logins::{self, Except};
use crate::auth::{mails, passwords};
use base64::prelude::{BASE64_STANDARD, Engine};
use kernel::error::Error;
use kernel::prelude::*;
use kernel::{qr, random};

input! {
    pub struct TotpCode { code: Text<6, 6> }
}

input! {
    pub struct Disable { password: Option<passwords::Typed<8>>, code: Option<Text<0, 100>> }
}

reply! {
    pub struct TwoFactorStatus {
        enabled: bool,
        /// Of `totp`, `backup`, `sms` and `email`.
        methods: Vec<&'static str>,
    }

    pub struct Setup {
        secret: String,
        qr_code_data_url: String,
        otpauth_url: String,
    }

    pub struct SetupInit {
        secret: String,
        qr_code_url: String,
        otpauth_url: String,
        /// Always null: the codes come when the set-up is verified.
        recovery_codes: Option<Vec<String>>,
    }

    pub struct BackupCodes {
        backup_codes: Vec<String>,
    }
}

pub async fn status(app: App, caller: Caller) -> Result<Data<TwoFactorStatus>> {
    let account = Account::load(&app.db, caller.id).await?;
    Ok(Data(TwoFactorStatus { enabled: account.has_second_factor(), methods: account.second_methods(None) }))
}

async fn lock_while_off(tx: &mut PgConnection, caller: &Caller) -> Result<Account> {
    let account = Account::lock(tx, caller.id).await?;
    if account.totp_enabled {
        return Err(refuse(400, "auth.2fa.already_enabled", "Two-factor authentication is already on"));
    }
    Ok(account)
}

fn invalid_code() -> Error {
    refuse(400, "auth.2fa.invalid_code", "The code is wrong, or was already used")
}

async fn require_code(app: App, tx: &mut PgConnection, account: &Account, code: &str) -> Result<()> {
    totp::accept(app, tx, account, code).await?.then_some(()).ok_or_else(invalid_code)
}

async fn begin_setup(app: App, tx: &mut PgConnection, caller: &Caller) -> Result<Setup> {
    let account = lock_while_off(tx, caller).await?;
    let secret = random::bytes::<20>();
    query!(
        "UPDATE users SET sealed_totp_secret = $2, totp_last_step = 0 WHERE id = $1",
        caller.id,
        app.config.keyring.seal(&secret)
    )
    .execute(tx)
    .await?;
    let name = account.email.or(account.username).unwrap_or_else(|| caller.id.to_string());
    let (secret, otpauth_url) = totp::enrolment(&secret, &app.settings().platform_name, &name);
    let qr_code_data_url =
        format!("data:image/png;base64,{}", BASE64_STANDARD.encode(qr::png(otpauth_url.clone()).await?));
    Ok(Setup { secret, qr_code_data_url, otpauth_url })
}

pub async fn setup(app: App, caller: Caller) -> Result<Saved<Created<Setup>>> {
    let mut tx = app.db.begin().await?;
    let setup = begin_setup(app, &mut tx, &caller).await?;
    caller.commit(tx, Created(setup)).await
}

pub async fn setup_init(app: App, caller: Caller) -> Result<Saved<Data<SetupInit>>> {
    let mut tx = app.db.begin().await?;
    let Setup { secret, qr_code_data_url, otpauth_url } = begin_setup(app, &mut tx, &caller).await?;
    caller
        .commit(tx, Data(SetupInit { secret, qr_code_url: qr_code_data_url, otpauth_url, recovery_codes: None }))
        .await
}

pub async fn verify(
    app: App,
    caller: Caller,
    client: Client,
    Body(input): Body<TotpCode>,
) -> Result<Saved<Data<BackupCodes>>> {
    let mut tx = app.db.begin().await?;
    let account = lock_while_off(&mut tx, &caller).await?;
    if account.sealed_totp_secret.is_none() {
        return Err(refuse(400, "auth.2fa.setup_not_initiated", "Start the set-up first"));
    }
    require_code(app, &mut tx, &account, &input.code).await?;
    query!("UPDATE users SET totp_enabled = true WHERE id = $1", caller.id).execute(&mut *tx).await?;
    let backup_codes = backup_codes::replace(app, &mut tx, caller.id).await?;
    logins::revoke_all(&mut tx, caller.id, Except::AccessToken(&caller)).await?;
    account.mail(app, &mut tx, mails::alert(text!("mail-two-factor-on"), &client)).await?;
    audit::record(&mut *tx, "auth.2fa.enabled", caller.id, json!({})).await?;
    caller.commit(tx, Data(BackupCodes { backup_codes })).await
}

/// Needs the account's lock. Gives new backup codes, unless an authenticator has its own.
pub async fn turn_on_codes(
    app: App,
    tx: &mut PgConnection,
    client: &Client,
    account: &Account,
    channel: Channel,
) -> Result<Option<Vec<String>>> {
    query!("UPDATE users SET code_factor = $2 WHERE id = $1", account.id, channel.as_str()).execute(&mut *tx).await?;
    let login_id = grant_of(app, client).and_then(|grant| grant.login_id);
    logins::revoke_all(tx, account.id, Except::Login(login_id)).await?;
    account.mail(app, tx, mails::alert(text!("mail-two-factor-on"), client)).await?;
    audit::record(&mut *tx, "auth.2fa.enabled", account.id, json!({ "channel": channel })).await?;
    if account.totp_enabled {
        return Ok(None);
    }
    Ok(Some(backup_codes::replace(app, tx, account.id).await?))
}

/// An account with no password, such as one made by text, gives a code of its authenticator or a backup code instead.
pub async fn disable(app: App, caller: Caller, client: Client, Body(input): Body<Disable>) -> Result<Saved<Done>> {
    if let Some(password) = &input.password {
        passwords::confirm(app, caller.id, password, ["auth.2fa.no_password", "auth.2fa.invalid_password"]).await?;
    }
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, caller.id).await?;
    if input.password.is_none() {
        let code = input.code.filter(|_| account.password_hash.is_none());
        let code = code.ok_or_else(|| ApiError::invalid("password", Problem::required()))?;
        let lockout = Lockout::from_within(app, &account);
        lockout.ensure_open(&mut *tx).await?;
        if !second_step::spend_own_code(app, &mut tx, &account, &code).await? {
            lockout.count_failure(&mut tx).await?;
            tx.commit().await?;
            return Err(invalid_code());
        }
    }
    query!(
        "UPDATE users SET totp_enabled = false, sealed_totp_secret = NULL, code_factor = NULL WHERE id = $1",
        caller.id
    )
    .execute(&mut *tx)
    .await?;
    backup_codes::delete_all(&mut tx, caller.id).await?;
    challenges::cancel(&mut tx, caller.id, &[Purpose::SecondFactor, Purpose::LoginCode]).await?;
    logins::revoke_all(&mut tx, caller.id, Except::AccessToken(&caller)).await?;
    if account.has_second_factor() {
        account.mail(app, &mut tx, mails::alert(text!("mail-two-factor-off"), &client)).await?;
    }
    audit::record(&mut *tx, "auth.2fa.disabled", caller.id, json!({})).await?;
    caller.commit(tx, Done).await
}

/// A backup code will not do here, or one stolen code could replace them all.
pub async fn regenerate(app: App, caller: Caller, Body(input): Body<TotpCode>) -> Result<Saved<Data<BackupCodes>>> {
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, caller.id).await?;
    if !account.totp_enabled {
        return Err(refuse(400, "auth.2fa.not_enabled", "No authenticator app is set up"));
    }
    require_code(app, &mut tx, &account, &input.code).await?;
    let backup_codes = backup_codes::replace(app, &mut tx, caller.id).await?;
    audit::record(&mut *tx, "auth.2fa.backup_codes_regenerated", caller.id, json!({})).await?;
    caller.commit(tx, Data(BackupCodes { backup_codes })).await
}
