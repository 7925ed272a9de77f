//! The one path that starts a login, whichever way its user proved who they are.

use super::account::Account;
use super::challenges::{self, Purpose, Subject};
use super::lockout::Lockout;
use super::{mails, masks, reactivation, refresh};
use crate::base::database::Transaction;
use crate::base::error::Error;
use crate::base::prelude::*;
use axum::http::header::SET_COOKIE;
use lintel_shared::tokens::access::{Grant, Scope};

const SECOND_STEP_LIFE: TimeDelta = TimeDelta::minutes(5);

#[derive(Clone, Copy, PartialEq)]
pub enum Proof {
    Password,
    Provider { is_new_user: bool },
    SecondFactor,
}

reply! {
    pub struct Tokens {
        pub access_token: String,
        pub expires_in: i32,
        /// Only for a native client. A browser gets a cookie that its scripts cannot read.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub refresh_token: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub is_new_user: Option<bool>,
    }

    pub struct SecondStep {
        requires_two_factor: bool,
        temp_token: Uuid,
        /// Of `totp`, `backup` and `sms`.
        methods: Vec<&'static str>,
    }

    #[serde(untagged)]
    pub enum Started {
        LoggedIn(Tokens),
        SecondStep(SecondStep),
    }
}

pub type Reply = WithHeader<Data<Started>>;

/// `tx` holds the account's lock. It is committed here, because a refusal leaves its traces too.
pub async fn start(app: App, mut tx: Transaction, client: &Client, account: &Account, proof: Proof) -> Result<Reply> {
    if let Some(refusal) = refusal(app, &mut tx, account).await? {
        audit::record(&mut *tx, "auth.login.failure", account.id, json!({ "reason": refusal.0.code })).await?;
        tx.commit().await?;
        return Err(refusal);
    }
    let reply = if account.totp_enabled && proof != Proof::SecondFactor {
        let subject = Subject { purpose: Purpose::SecondFactor, user_id: Some(account.id), target: None };
        let temp_token = challenges::issue_token(app, &mut tx, subject, SECOND_STEP_LIFE).await?;
        let methods = ["totp", "backup"].into_iter().chain(account.phone.as_ref().map(|_| "sms")).collect();
        WithHeader(
            Data(Started::SecondStep(SecondStep { requires_two_factor: true, temp_token, methods })),
            SET_COOKIE,
            None,
        )
    } else {
        log_in(app, &mut tx, client, account, proof).await?
    };
    tx.commit().await?;
    Ok(reply)
}

async fn refusal(app: App, tx: &mut PgConnection, account: &Account) -> Result<Option<Error>> {
    Ok(if let Some(sanction) = &account.sanction {
        let appeal_token = sign(app, Grant { user_id: account.id, login_id: None, scope: Scope::Appeal });
        let refusal = refuse(401, "auth.login.account_suspended", "This account is suspended");
        Some(refusal.with("status", sanction.as_str()).with("appealToken", appeal_token))
    } else if account.is_being_erased {
        Some(refuse(401, "auth.login.account_deactivated", "This account is being erased"))
    } else if account.deactivated && account.deletion_scheduled_at.is_none() {
        reactivation::send_link(app, tx, account).await?;
        Some(refuse(
            401,
            "auth.login.account_deactivated",
            "This account is paused. We have mailed you a link to resume it",
        ))
    } else if account.email.is_some() && !account.email_verified {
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

    let (event, is_new_user) = match proof {
        Proof::Password => ("auth.login.success", None),
        Proof::SecondFactor => ("auth.2fa.login.success", None),
        Proof::Provider { is_new_user: true } => ("auth.oauth.register.success", Some(true)),
        Proof::Provider { is_new_user: false } => ("auth.oauth.login.success", Some(false)),
    };
    audit::record(&mut *tx, event, account.id, json!({ "loginId": login_id })).await?;
    // A provider's word says nothing about who has been guessing the password.
    if is_new_user.is_none() {
        Lockout::of(app, account).clear(tx).await?;
    }

    let cookie = refresh::cookie(app, client, Some(&refresh_token));
    let is_native = client.header("x-client").is_some_and(|kind| kind.eq_ignore_ascii_case("native"));
    let tokens = Tokens { is_new_user, ..tokens(app, account, login_id, is_native.then_some(refresh_token)) };
    Ok(WithHeader(Data(Started::LoggedIn(tokens)), SET_COOKIE, cookie))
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
        account.mail(app, tx, mails::alert("New login from a new device", client)).await?;
    }
    Ok(())
}

pub fn tokens(app: App, account: &Account, login_id: Uuid, refresh_token: Option<String>) -> Tokens {
    let scope = if account.deactivated { Scope::Recovery } else { Scope::Full };
    let access_token = sign(app, Grant { user_id: account.id, login_id: Some(login_id), scope });
    Tokens { access_token, expires_in: app.settings().access_token_ttl_seconds, refresh_token, is_new_user: None }
}

fn sign(app: App, grant: Grant) -> String {
    let now = clock::now().timestamp();
    let expires_at = now + i64::from(app.settings().access_token_ttl_seconds);
    app.signing_keys().current().sign(&app.config.public_url, Uuid::new_v4(), grant, now, expires_at)
}
