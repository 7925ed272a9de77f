use crate::auth::account::Account;
use crate::auth::challenges::{self, CODE_PURPOSES, Challenge, Purpose, Subject};
use crate::auth::lockout::Lockout;
use crate::auth::{masks, two_factor};
use crate::base::prelude::*;
use crate::base::{database, jobs};
use crate::http::caller;
use crate::providers::sms::Sms;
use lintel_shared::input::Phone;
use lintel_shared::tokens::access;

choice! {
    pub enum CodePurpose {
        SignUp = "verify-phone-fan",
        Profile = "verify-phone-profile",
        TwoFactorSetup = "2fa-setup",
        Login = "login-2fa",
    }
}

input! {
    pub struct SendCode { phone: Option<Phone>, purpose: CodePurpose, temp_token: Option<Uuid> }
}

input! {
    pub struct ResendCode { challenge_id: Uuid }
}

reply! {
    pub struct CodeSent {
        challenge_id: Uuid,
        expires_at: DateTime<Utc>,
        attempts_remaining: i32,
        resend_count: i32,
    }

    pub struct CodeState {
        challenge_id: Uuid,
        purpose: String,
        phone_mask: Option<String>,
        expires_at: DateTime<Utc>,
        attempts_remaining: i32,
        /// Null if no further code can be sent.
        resend_available_at: Option<DateTime<Utc>>,
    }
}

pub async fn send(app: App, client: Client, Body(input): Body<SendCode>) -> Result<Data<CodeSent>> {
    let typed_phone =
        || input.phone.clone().map(|phone| phone.0).ok_or_else(|| ApiError::invalid("phone", "is required"));
    let caller_id = async || -> Result<_> {
        let authorization = client.header("authorization");
        Ok(Some(
            caller::authenticate(app, RouteId::SendOtp.route(), access::bearer(authorization.as_deref())?).await?.id,
        ))
    };
    let (purpose, phone, user_id) = match input.purpose {
        CodePurpose::SignUp => (Purpose::SignUpPhone, typed_phone()?, None),
        CodePurpose::Profile => (Purpose::ProfilePhone, typed_phone()?, caller_id().await?),
        CodePurpose::TwoFactorSetup => (Purpose::TwoFactorPhone, typed_phone()?, caller_id().await?),
        CodePurpose::Login => {
            let (phone, user_id) = phone_of_login(app, input.temp_token).await?;
            (Purpose::LoginPhone, phone, Some(user_id))
        }
    };
    let mut tx = app.db.begin().await?;
    let (challenge, code) =
        challenges::issue_code(app, &mut tx, Subject { purpose, user_id, target: Some(&phone) }).await?;
    let sent = text(app, &mut tx, &challenge, &code, "auth.otp.sent").await?;
    tx.commit().await?;
    Ok(Data(sent))
}

/// A login's code goes only to the account's own phone, whatever number the request names.
async fn phone_of_login(app: App, temp_token: Option<Uuid>) -> Result<(String, Uuid)> {
    let token = temp_token.ok_or_else(|| ApiError::invalid("tempToken", "is required for login-2fa"))?.to_string();
    let (_, user_id) =
        Challenge::open(app, Purpose::SecondFactor, &token).await?.ok_or_else(two_factor::challenge_expired)?;
    let account = Account::load(&app.db, user_id).await?;
    Lockout::of(app, &account).ensure_open(&app.db).await?;
    Ok((
        account.phone.ok_or_else(|| refuse(400, "auth.otp.send.no_phone", "This account has no verified phone"))?,
        user_id,
    ))
}

fn next_send_at(app: App, challenge: &Challenge) -> Option<DateTime<Utc>> {
    let settings = app.settings();
    let is_open = challenge.verified_at.is_none() && challenge.resend_count < settings.otp_max_resends;
    is_open.then(|| challenge.sent_at + TimeDelta::seconds(settings.otp_cooldown_seconds.into()))
}

pub async fn resend(app: App, Body(input): Body<ResendCode>) -> Result<Data<CodeSent>> {
    let mut tx = app.db.begin().await?;
    let challenge = Challenge::lock(&mut tx, CODE_PURPOSES, input.challenge_id).await?;
    let challenge = challenge.filter(|challenge| challenge.is_live() && challenge.verified_at.is_none());
    let mut challenge =
        challenge.ok_or_else(|| refuse(404, "auth.otp.resend.not_found", "There is no such open challenge"))?;
    let allowed_at = next_send_at(app, &challenge);
    let allowed_at =
        allowed_at.ok_or_else(|| refuse(400, "auth.otp.resend.cap_reached", "No further code can be sent"))?;
    if clock::now() < allowed_at {
        let refusal = refuse(400, "auth.otp.resend.cooldown", "Wait a little before asking for a new code");
        return Err(refusal.with("resendAvailableAt", json!(allowed_at)));
    }
    let code = challenge.renew_code(app, &mut tx).await?;
    let sent = text(app, &mut tx, &challenge, &code, "auth.otp.resend.success").await?;
    tx.commit().await?;
    Ok(Data(sent))
}

async fn text(app: App, tx: &mut PgConnection, challenge: &Challenge, code: &str, event: &str) -> Result<CodeSent> {
    let (settings, phone) = (app.settings(), challenge.target.clone().unwrap_or_default());
    let is_in = |country: &String| phone.trim_start_matches('+').starts_with(country.trim_start_matches('+'));
    if !settings.sms_countries.is_empty() && !settings.sms_countries.iter().any(is_in) {
        return Err(refuse(400, "auth.otp.send.country_not_allowed", "Texts cannot be sent to that country"));
    }
    count_against_phone(app, tx, &phone).await?;
    audit::record(
        &mut *tx,
        event,
        challenge.user_id,
        json!({ "phone": masks::phone(&phone), "purpose": challenge.purpose }),
    )
    .await?;
    let text = format!("{code} is your {} code. Never share it.", settings.platform_name);
    jobs::queue(app, tx, challenge.user_id, &Sms { to: phone, text }).await?;
    Ok(CodeSent {
        challenge_id: challenge.id,
        expires_at: challenge.expires_at,
        attempts_remaining: challenge.attempts_left(app),
        resend_count: challenge.resend_count,
    })
}

async fn count_against_phone(app: App, tx: &mut PgConnection, phone: &str) -> Result<()> {
    database::lock_text(tx, phone).await?;
    let count = query!(
        "INSERT INTO sms_sends SELECT $1, $2 WHERE (SELECT count(*) FROM sms_sends WHERE phone_hash = $1 AND sent_at > $3) < $4",
        app.hash("phone", phone),
        clock::now(),
        clock::now() - TimeDelta::hours(1),
        i64::from(app.settings().otp_per_phone_hourly),
    );
    if count.execute(tx).await?.rows_affected() == 0 {
        return Err(refuse(400, "auth.otp.send.rate_limit", "That number has had too many codes this hour"));
    }
    Ok(())
}

pub async fn state(app: App, Id(id): Id) -> Result<Data<CodeState>> {
    let challenge =
        Challenge::by_id(&app.db, CODE_PURPOSES, id).await?.filter(|challenge| clock::now() < challenge.expires_at);
    let challenge = challenge
        .ok_or_else(|| refuse(404, "auth.challenge.not_found", "There is no such challenge, or it expired"))?;
    Ok(Data(CodeState {
        challenge_id: id,
        phone_mask: challenge.target.as_deref().map(masks::phone),
        expires_at: challenge.expires_at,
        attempts_remaining: challenge.attempts_left(app),
        resend_available_at: next_send_at(app, &challenge),
        purpose: challenge.purpose,
    }))
}
