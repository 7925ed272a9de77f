//! The one path that starts a login, whichever way its user proved who they are.

use super::account::{Account, Channel};
use super::challenges::{self, Guess, Purpose, Subject};
use super::devices::{self, NewDevice};
use super::lockout::Lockout;
use super::tokens::{self, Tokens};
use super::{codes, known_browser, mails, masks, reactivation, refresh};
use crate::Settings;
use axum::http::StatusCode;
use axum::http::header::SET_COOKIE;
use axum::response::{AppendHeaders, IntoResponse, Response};
use kernel::database::Transaction;
use kernel::error::Error;
use kernel::http::operation::{Describe, Operation, envelope};
use kernel::prelude::*;
use lintel_shared::tokens::access::{Grant, Scope};

const SECOND_STEP_LIFE: TimeDelta = TimeDelta::minutes(5);

#[derive(Clone, Copy, PartialEq)]
pub enum Proof {
    Password,
    Provider { is_new_user: bool },
    Sms { is_new_user: bool },
    SecondFactor,
    DeviceCode,
    SetupLink,
}

impl Proof {
    fn is_new_user(self) -> Option<bool> {
        match self {
            Self::Provider { is_new_user } | Self::Sms { is_new_user } => Some(is_new_user),
            _ => None,
        }
    }

    fn needs_second_factor(self, account: &Account) -> bool {
        account.has_second_factor() && self != Self::SecondFactor
    }

    fn vouches_for_device(self) -> bool {
        matches!(self, Self::SecondFactor | Self::DeviceCode | Self::SetupLink) || self.is_new_user() == Some(true)
    }
}

reply! {
    pub struct SecondStep {
        requires_two_factor: bool,
        temp_token: Uuid,
        /// Of `totp`, `backup`, `sms` and `email`.
        methods: Vec<&'static str>,
    }

    #[serde(untagged)]
    pub enum Started {
        LoggedIn(Tokens),
        SecondStep(SecondStep),
        /// With the status 202.
        NewDevice(NewDevice),
    }
}

pub struct Reply {
    started: Started,
    pub cookies: Vec<String>,
}

impl IntoResponse for Reply {
    fn into_response(self) -> Response {
        let status = if matches!(self.started, Started::NewDevice(_)) { StatusCode::ACCEPTED } else { StatusCode::OK };
        let cookies = self.cookies.into_iter().map(|cookie| (SET_COOKIE, cookie));
        (status, AppendHeaders(cookies), Data(self.started)).into_response()
    }
}

impl Describe for Reply {
    fn describe(operation: &mut Operation, schemas: &mut schemars::SchemaGenerator) {
        Data::<Started>::describe(operation, schemas);
        operation.successes.push((202, envelope(schemas.subschema_for::<NewDevice>())));
    }
}

/// Whether [`start`] is sure to log in at once.
pub fn is_one_step(app: App, account: &Account, proof: Proof) -> bool {
    let may_check_device = Settings::of(app).new_device_check && !proof.vouches_for_device();
    account.is_active() && account.is_confirmed() && !account.has_second_factor() && !may_check_device
}

/// Ends a login whose code was not right. It commits, or a wrong one would not have counted.
pub async fn refuse_code(mut tx: Transaction, lockout: &Lockout<'_>, guess: Guess) -> Result<Reply> {
    if guess == Guess::Wrong {
        lockout.count_failure(&mut tx).await?;
    }
    let refusal = codes::refusal(guess);
    audit::record(&mut *tx, "auth.login.failure", lockout.user_id(), json!({ "reason": refusal.0.code })).await?;
    tx.commit().await?;
    Err(refusal)
}

/// `tx` holds the account's lock. It is committed here, because a refusal leaves its traces too.
pub async fn start(app: App, mut tx: Transaction, client: &Client, account: &Account, proof: Proof) -> Result<Reply> {
    if let Some(refusal) = refusal(app, &mut tx, account, proof).await? {
        audit::record(&mut *tx, "auth.login.failure", account.id, json!({ "reason": refusal.0.code })).await?;
        tx.commit().await?;
        return Err(refusal);
    }
    let reply = match further_step(app, &mut tx, client, account, proof).await? {
        Some(started) => Reply { started, cookies: Vec::new() },
        None => log_in(app, &mut tx, client, account, proof).await?,
    };
    tx.commit().await?;
    Ok(reply)
}

async fn further_step(
    app: App,
    tx: &mut PgConnection,
    client: &Client,
    account: &Account,
    proof: Proof,
) -> Result<Option<Started>> {
    if proof.needs_second_factor(account) {
        let first_factor = matches!(proof, Proof::Sms { .. }).then(|| Channel::Sms.as_str());
        let subject = Subject { purpose: Purpose::SecondFactor, user_id: Some(account.id), target: first_factor };
        let temp_token = challenges::issue_token(app, tx, subject, SECOND_STEP_LIFE).await?;
        let methods = account.second_methods(first_factor);
        return Ok(Some(Started::SecondStep(SecondStep { requires_two_factor: true, temp_token, methods })));
    }
    if proof.vouches_for_device() {
        return Ok(None);
    }
    Ok(devices::check(app, tx, client, account).await?.map(Started::NewDevice))
}

async fn refusal(app: App, tx: &mut PgConnection, account: &Account, proof: Proof) -> Result<Option<Error>> {
    // With no address to mail, the refusal of a paused account carries the way back, so it waits for the second factor.
    let waits = account.email.is_none() && proof.needs_second_factor(account);
    Ok(if let Some(sanction) = &account.sanction {
        let appeal_token =
            tokens::sign(app, Grant { user_id: account.id, login_id: None, scope: Scope::Appeal }, None).access_token;
        let refusal = refuse(401, "auth.login.account_suspended", "This account is suspended");
        Some(
            refusal
                .with("status", sanction.as_str())
                .with("reason", json!(account.sanction_reason))
                .with("appealToken", appeal_token),
        )
    } else if account.is_being_erased {
        Some(refuse(401, "auth.login.account_deactivated", "This account is being erased"))
    } else if account.deactivated && account.deletion_scheduled_at.is_none() && !waits {
        Some(reactivation::refuse_paused(app, tx, account).await?)
    } else if !account.is_confirmed() {
        Some(refuse(
            403,
            "auth.login.email_not_verified",
            "Confirm your email address first, by the link that we mailed",
        ))
    } else {
        None
    })
}

async fn log_in(app: App, tx: &mut PgConnection, client: &Client, account: &Account, proof: Proof) -> Result<Reply> {
    let (login_id, now) = (Uuid::new_v4(), clock::now());
    query!(
        "INSERT INTO logins (id, user_id, device, ip_masked, created_at, last_active_at, expires_at)
         VALUES ($1, $2, $3, $4, $5, $5, $6)",
        login_id,
        account.id,
        client.device(),
        client.address().map(masks::address),
        now,
        now + refresh::life(app),
    )
    .execute(&mut *tx)
    .await?;
    query!("UPDATE users SET last_login_at = $2 WHERE id = $1", account.id, now).execute(&mut *tx).await?;
    let refresh_token = refresh::first_token(app, tx, login_id).await?;
    alert_if_new_device(app, tx, client, account).await?;

    let event = match proof {
        Proof::Password | Proof::DeviceCode | Proof::SetupLink => "auth.login.success",
        Proof::SecondFactor => "auth.2fa.login.success",
        Proof::Provider { is_new_user: true } => "auth.oauth.register.success",
        Proof::Provider { is_new_user: false } => "auth.oauth.login.success",
        Proof::Sms { is_new_user: true } => "auth.otp.register.success",
        Proof::Sms { is_new_user: false } => "auth.otp.login.success",
    };
    audit::record(&mut *tx, event, account.id, json!({ "loginId": login_id })).await?;
    // A provider's word says nothing about who has been guessing the password.
    if !matches!(proof, Proof::Provider { .. }) {
        Lockout::of(app, client, account).clear(tx).await?;
    }

    let mut cookies = Vec::from_iter(refresh::cookie(app, client, Some(&refresh_token)));
    if proof == Proof::DeviceCode {
        cookies.extend(devices::trust(app, tx, client, account.id).await?);
    }
    cookies.extend(known_browser::mark(app, client, account, login_id));
    let is_native = client.header("x-client").is_some_and(|kind| kind.eq_ignore_ascii_case("native"));
    let tokens = Tokens {
        is_new_user: proof.is_new_user(),
        ..tokens::of_login(app, account, login_id, is_native.then_some(refresh_token))
    };
    Ok(Reply { started: Started::LoggedIn(tokens), cookies })
}

/// Version numbers are left out, so that a browser's update is no new device. Nor is an account's very first.
async fn alert_if_new_device(app: App, tx: &mut PgConnection, client: &Client, account: &Account) -> Result<()> {
    let agent = client.agent().unwrap_or_default().replace(|c: char| c.is_ascii_digit() || c == '.' || c == '_', "");
    let is_new = query_scalar!(
        "INSERT INTO known_devices VALUES ($1, $2) ON CONFLICT DO NOTHING
         RETURNING EXISTS (SELECT FROM known_devices WHERE user_id = $1)",
        account.id,
        app.hash("device", agent),
    );
    if is_new.fetch_optional(&mut *tx).await?.flatten() == Some(true) {
        account.mail(app, tx, mails::alert(text!("mail-new-device"), client)).await?;
    }
    Ok(())
}
