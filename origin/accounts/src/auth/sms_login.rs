//! Logging in with a texted code, which makes the account on first use.

use super::account::Account;
use super::challenges::{self, Challenge, Guess, Purpose, Subject};
use super::lockout::Lockout;
use super::sign_up::{self, NewAccount};
use super::start::{self, Proof};
use super::{codes, phone};
use crate::Settings;
use crate::users::member;
use kernel::database;
use kernel::prelude::*;
use lintel_shared::input::{Phone, SixDigits, Slug};

input! {
    pub struct Number { phone_number: Phone }
}

input! {
    pub struct NumberAndCode {
        phone_number: Phone,
        otp_code: SixDigits,
        full_name: Option<Filled<150>>,
        profile_type: Option<Slug>,
        referral_code: Option<Text<0, 200>>,
    }
}

reply! {
    pub struct LoginCodeSent {
        message: &'static str,
        expires_at: DateTime<Utc>,
    }
}

pub fn ensure_enabled(app: App) -> Result<()> {
    if !Settings::of(app).sms_login_enabled {
        return Err(refuse(403, "auth.otp.login_disabled", "A text message cannot be used to get in here"));
    }
    Ok(())
}

pub async fn request(app: App, Body(input): Body<Number>) -> Result<Data<LoginCodeSent>> {
    ensure_enabled(app)?;
    let Phone(number) = input.phone_number;
    let mut tx = app.db.begin().await?;
    let user_id = Account::by_contact(&mut *tx, &number).await?.map(|account| account.id);
    let subject = Subject { purpose: Purpose::SmsLogin, user_id, target: Some(&number) };
    let (challenge, code) = challenges::issue_code(app, &mut tx, subject).await?;
    codes::deliver(app, &mut tx, &challenge, &code, "auth.otp.sent").await?;
    tx.commit().await?;
    Ok(Data(LoginCodeSent { message: "A code is on its way", expires_at: challenge.expires_at }))
}

pub async fn verify(app: App, client: Client, Body(input): Body<NumberAndCode>) -> Result<start::Reply> {
    ensure_enabled(app)?;
    let number = &input.phone_number.0;
    let mut tx = app.db.begin().await?;
    database::lock_text(&mut tx, &format!("login of {number}")).await?;
    let account = Account::lock_by_contact(&mut tx, number).await?;
    let lockout = Lockout::of_either(app, &client, account.as_ref(), &format!("Phone {number}"));
    lockout.ensure_open(&mut *tx).await?;

    let challenge = Challenge::lock_latest(&mut tx, Purpose::SmsLogin, number).await?;
    let mut challenge = challenge.ok_or_else(|| codes::refusal(Guess::Wrong))?;
    let guess = challenge.guess(app, &mut tx, &input.otp_code.0).await?;
    if guess != Guess::Right || !challenge.spend(&mut tx).await? {
        return start::refuse_code(tx, &lockout, guess).await;
    }
    let is_new_user = account.is_none();
    let account = match account {
        Some(account) => account,
        // A refusal here rolls back, so the code can be sent again with what was missing.
        None => register(app, &mut tx, &client, &input).await?,
    };
    start::start(app, tx, &client, &account, Proof::Sms { is_new_user }).await
}

async fn register(app: App, tx: &mut PgConnection, client: &Client, input: &NumberAndCode) -> Result<Account> {
    sign_up::ensure_open(app, &mut *tx, None).await?;
    let name = input
        .full_name
        .as_ref()
        .ok_or_else(|| ApiError::invalid("fullName", problem("required", "is required for a new account")))?;
    let new = NewAccount {
        display_name: Some(&name.0),
        referral_code: input.referral_code.as_deref(),
        ..NewAccount::default()
    };
    let user_id = sign_up::create(app, tx, client, new).await?;
    phone::assign(app, tx, user_id, Some(&input.phone_number.0)).await?;
    member::choose_type(app, tx, user_id, input.profile_type.as_ref().map(|kind| kind.0.as_str())).await?;
    Account::lock(tx, user_id).await
}
