use super::{deliver, mask};
use crate::Settings;
use crate::auth::account::{Account, Channel};
use crate::auth::callers::caller_of;
use crate::auth::challenges::{self, CODE_PURPOSES, Challenge, Purpose, Subject};
use crate::auth::lockout::Lockout;
use crate::auth::ways_in::{self, Way};
use crate::auth::{sms_login, two_factor};
use kernel::error::Error;
use kernel::prelude::*;
use lintel_shared::input::{Email, Phone};

choice! {
    pub enum CodePurpose {
        SignUp = "verify-phone-fan",
        Profile = "verify-phone-profile",
        TwoFactorSetup = "2fa-setup",
        Login = "login-2fa",
        VerifyEmail = "verify-email",
        ResetPassword = "reset-password",
        EmailFactor = "2fa-email",
        SmsFactor = "2fa-sms",
    }
}

input! {
    pub struct SendCode {
        phone: Option<Phone>,
        purpose: CodePurpose,
        temp_token: Option<Uuid>,
        email: Option<Email>,
        channel: Option<Channel>,
    }
}

input! {
    pub struct ResendCode { challenge_id: Uuid }
}

reply! {
    pub struct CodeSent {
        challenge_id: Uuid,
        sent_to: String,
        expires_at: DateTime<Utc>,
        attempts_remaining: i32,
        resend_count: i32,
    }

    pub struct CodeState {
        challenge_id: Uuid,
        purpose: String,
        /// Of the address, if the code was mailed.
        phone_mask: Option<String>,
        expires_at: DateTime<Utc>,
        attempts_remaining: i32,
        /// Null if no further code can be sent.
        resend_available_at: Option<DateTime<Utc>>,
    }
}

fn sent(app: App, challenge: &Challenge) -> Data<CodeSent> {
    Data(CodeSent {
        challenge_id: challenge.id,
        sent_to: mask(challenge),
        expires_at: challenge.expires_at,
        attempts_remaining: challenge.attempts_left(app),
        resend_count: challenge.resend_count,
    })
}

pub async fn send(app: App, client: Client, Body(input): Body<SendCode>) -> Result<Data<CodeSent>> {
    let (purpose, target, user_id) = recipient(app, &client, input).await?;
    let mut tx = app.db.begin().await?;
    let (challenge, code) =
        challenges::issue_code(app, &mut tx, Subject { purpose, user_id, target: Some(&target) }).await?;
    deliver(app, &mut tx, &challenge, &code, "auth.otp.sent").await?;
    tx.commit().await?;
    Ok(sent(app, &challenge))
}

/// What the code is for, where it goes, and whose it is.
async fn recipient(app: App, client: &Client, input: SendCode) -> Result<(Purpose, String, Option<Uuid>)> {
    let phone =
        || input.phone.clone().map(|phone| phone.0).ok_or_else(|| ApiError::invalid("phone", Problem::required()));
    let caller_id = async || caller_of(app, client, RouteId::SendOtp).await.map(|caller| caller.id);
    let own = async |purpose, channel| -> Result<_> {
        let account = Account::load(&app.db, caller_id().await?).await?;
        let target = account.reached_by(channel).ok_or_else(|| unreachable_by(channel))?;
        if channel == Channel::Sms && account.password_hash.is_none() {
            return Err(refuse(
                400,
                "auth.2fa.no_password",
                "Set a password first, or the phone would be both factors",
            ));
        }
        if channel == Channel::Sms && ways_in::is_last(&app.db, account.id, Way::Phone).await? {
            return Err(refuse(
                400,
                "auth.2fa.no_name",
                "Choose a username or add an address first, to log in with beside your password",
            ));
        }
        Ok((purpose, target.into(), Some(account.id)))
    };
    Ok(match (input.purpose, &input.email) {
        (CodePurpose::SignUp, _) => (Purpose::SignUpPhone, phone()?, None),
        (CodePurpose::Profile, _) => (Purpose::ProfilePhone, phone()?, Some(caller_id().await?)),
        (CodePurpose::TwoFactorSetup, _) => (Purpose::TwoFactorPhone, phone()?, Some(caller_id().await?)),
        (CodePurpose::EmailFactor, _) => own(Purpose::EmailFactor, Channel::Email).await?,
        (CodePurpose::SmsFactor, _) => own(Purpose::SmsFactor, Channel::Sms).await?,
        (CodePurpose::Login, _) => {
            of_login(app, client, input.temp_token, input.channel.unwrap_or(Channel::Sms)).await?
        }
        (CodePurpose::VerifyEmail, None) => return Err(ApiError::invalid("email", Problem::required()).into()),
        (CodePurpose::VerifyEmail, Some(email)) => {
            let account = Account::by_contact(&app.db, email).await?.filter(|account| !account.email_verified);
            (Purpose::EmailCode, email.to_string(), account.map(|account| account.id))
        }
        (CodePurpose::ResetPassword, email) => {
            let target = match email {
                Some(email) => email.to_string(),
                None => {
                    phone().map_err(Error::from).and_then(|phone| sms_login::ensure_enabled(app).map(|()| phone))?
                }
            };
            let account =
                Account::by_contact(&app.db, &target).await?.filter(|account| account.may_reset_password(&target));
            (Purpose::ResetCode, target, account.map(|account| account.id))
        }
    })
}

fn unreachable_by(channel: Channel) -> Error {
    match channel {
        Channel::Email => refuse(400, "auth.otp.send.no_email", "This account has no confirmed address"),
        Channel::Sms => refuse(400, "auth.otp.send.no_phone", "This account has no verified phone"),
    }
}

/// A login's code goes only to the account's own phone or address, whatever the request names.
async fn of_login(
    app: App,
    client: &Client,
    temp_token: Option<Uuid>,
    channel: Channel,
) -> Result<(Purpose, String, Option<Uuid>)> {
    let token = temp_token
        .ok_or_else(|| ApiError::invalid("tempToken", problem("required", "is required for login-2fa")))?
        .to_string();
    let (step, user_id) =
        Challenge::open(app, Purpose::SecondFactor, &token).await?.ok_or_else(two_factor::challenge_expired)?;
    let account = Account::load(&app.db, user_id).await?;
    Lockout::of(app, client, &account).ensure_open(&app.db).await?;
    let target = account.reached_by(channel).ok_or_else(|| unreachable_by(channel))?;
    if !account.second_channels(step.target.as_deref()).any(|allowed| allowed == channel) {
        return Err(refuse(400, "auth.otp.send.method_not_allowed", "That is not a second factor for this login"));
    }
    Ok((Purpose::LoginCode, target.into(), Some(user_id)))
}

fn next_send_at(app: App, challenge: &Challenge) -> Option<DateTime<Utc>> {
    let settings = Settings::of(app);
    let is_open = challenge.verified_at.is_none()
        && challenge.resend_count < settings.otp_max_resends
        && !challenge.is_for(Purpose::ResetCode);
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
    deliver(app, &mut tx, &challenge, &code, "auth.otp.resend.success").await?;
    tx.commit().await?;
    Ok(sent(app, &challenge))
}

pub async fn state(app: App, Id(id): Id) -> Result<Data<CodeState>> {
    let challenge =
        Challenge::by_id(&app.db, CODE_PURPOSES, id).await?.filter(|challenge| clock::now() < challenge.expires_at);
    let challenge = challenge
        .ok_or_else(|| refuse(404, "auth.challenge.not_found", "There is no such challenge, or it expired"))?;
    Ok(Data(CodeState {
        challenge_id: id,
        phone_mask: Some(mask(&challenge)),
        expires_at: challenge.expires_at,
        attempts_remaining: challenge.attempts_left(app),
        resend_available_at: next_send_at(app, &challenge),
        purpose: challenge.purpose.trim_end_matches("-code").into(),
    }))
}
