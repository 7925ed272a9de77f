//! The new-device check: a mailed code, after which the browser is trusted by a cookie.

use super::account::{Account, Channel};
use super::challenges::{self, Challenge, Guess, Purpose, Subject};
use super::lockout::Lockout;
use super::start::{self, Proof};
use super::{codes, cookies};
use crate::Settings;
use kernel::prelude::*;
use kernel::random;
use lintel_shared::input::SixDigits;

const COOKIE: &str = "lintel_device";

input! {
    pub struct DeviceCode { token: Option<Uuid>, challenge_token: Option<Uuid>, code: SixDigits }
}

reply! {
    pub struct NewDevice {
        challenge_token: Uuid,
        sent_to: String,
    }

    pub struct TrustedDevice {
        id: Uuid,
        device: Option<String>,
        created_at: DateTime<Utc>,
        last_used_at: DateTime<Utc>,
        expires_at: DateTime<Utc>,
    }
}

fn hash(app: App, token: &str) -> Vec<u8> {
    app.hash("trusted device", token)
}

fn presented(app: App, client: &Client) -> Result<Option<Vec<u8>>> {
    Ok(client.cookie(app, COOKIE)?.map(|token| hash(app, &token)))
}

/// Mails a code, unless this login needs none.
pub async fn check(app: App, tx: &mut PgConnection, client: &Client, account: &Account) -> Result<Option<NewDevice>> {
    let email = account.reached_by(Channel::Email).filter(|_| Settings::of(app).new_device_check);
    let Some(email) = email else { return Ok(None) };
    let recognise = query!(
        "UPDATE trusted_devices SET last_used_at = $3 WHERE user_id = $1 AND token_hash = $2 AND expires_at > $3",
        account.id,
        presented(app, client)?,
        clock::now(),
    );
    if recognise.execute(&mut *tx).await?.rows_affected() > 0 {
        return Ok(None);
    }
    let subject = Subject { purpose: Purpose::NewDevice, user_id: Some(account.id), target: Some(email) };
    let (challenge, code) = challenges::issue_code(app, tx, subject).await?;
    codes::deliver(app, tx, &challenge, &code, "auth.login.new_device").await?;
    Ok(Some(NewDevice { challenge_token: challenge.id, sent_to: codes::mask(&challenge) }))
}

/// Gives the cookie. Its token is always new, so one that somebody planted is worth nothing.
pub async fn trust(app: App, tx: &mut PgConnection, client: &Client, user_id: Uuid) -> Result<Option<String>> {
    let (token, now) = (hex::encode(random::bytes::<32>()), clock::now());
    let life = TimeDelta::days(Settings::of(app).trusted_device_days.into());
    query!(
        "UPDATE trusted_devices SET token_hash = $2 WHERE token_hash = $1",
        presented(app, client)?,
        hash(app, &token)
    )
    .execute(&mut *tx)
    .await?;
    query!(
        "INSERT INTO trusted_devices VALUES ($1, $2, $3, $4, $5, $5, $6)",
        Uuid::new_v4(),
        user_id,
        hash(app, &token),
        client.device(),
        now,
        now + life,
    )
    .execute(tx)
    .await?;
    Ok(cookies::strict(app, client, COOKIE, &token, life))
}

pub async fn verify(app: App, client: Client, Body(input): Body<DeviceCode>) -> Result<start::Reply> {
    let id = input.token.or(input.challenge_token).ok_or_else(|| ApiError::invalid("token", Problem::required()))?;
    let wrong = || codes::refusal(Guess::Wrong);
    let mut tx = app.db.begin().await?;
    let user_id = Challenge::by_id(&mut *tx, &[Purpose::NewDevice], id).await?.and_then(|challenge| challenge.user_id);
    let account = Account::lock(&mut tx, user_id.ok_or_else(wrong)?).await?;
    let lockout = Lockout::of(app, &client, &account);
    lockout.ensure_open(&mut *tx).await?;
    let challenge = Challenge::lock(&mut tx, &[Purpose::NewDevice], id).await?;
    let mut challenge = challenge.filter(|challenge| challenge.target == account.email).ok_or_else(wrong)?;
    let guess = challenge.guess(app, &mut tx, &input.code.0).await?;
    if guess != Guess::Right || !challenge.spend(&mut tx).await? {
        return start::refuse_code(tx, &lockout, guess).await;
    }
    start::start(app, tx, &client, &account, Proof::DeviceCode).await
}

pub async fn list(app: App, caller: Caller) -> Result<Data<Vec<TrustedDevice>>> {
    let devices = query_as!(
        TrustedDevice,
        "SELECT id, device, created_at, last_used_at, expires_at FROM trusted_devices
         WHERE user_id = $1 AND expires_at > $2 ORDER BY last_used_at DESC",
        caller.id,
        clock::now(),
    );
    Ok(Data(devices.fetch_all(&app.db).await?))
}

pub async fn forget(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let delete = query!("DELETE FROM trusted_devices WHERE user_id = $1 AND id = $2 RETURNING id", caller.id, id);
    delete.fetch_optional(&mut *tx).await?.ok_or_else(ApiError::not_found)?;
    caller.commit(tx, NoContent).await
}
