use crate::auth::account::{Account, Channel};
use crate::auth::challenges::{CODE_PURPOSES, Challenge, Guess, Purpose};
use crate::auth::lockout::Lockout;
use crate::auth::{mails, phone, two_factor};
use kernel::error::Error;
use kernel::prelude::*;
use lintel_shared::input::SixDigits;

input! {
    pub struct TextedCode { challenge_id: Uuid, code: SixDigits }
}

reply! {
    pub struct CodeVerified {
        success: bool,
        /// When this has turned on a second factor, and no authenticator has backup codes already.
        #[serde(skip_serializing_if = "Option::is_none")]
        backup_codes: Option<Vec<String>>,
    }
}

/// For any guess but a right one.
pub fn refusal(guess: Guess) -> Error {
    match guess {
        Guess::Right | Guess::Wrong => refuse(401, "auth.otp.verify.invalid", "The code is wrong"),
        Guess::Expired => refuse(401, "auth.otp.verify.expired", "The code has expired"),
        Guess::Exhausted => {
            refuse(401, "auth.otp.verify.attempts_exhausted", "Too many wrong codes. Ask for a new one")
        }
        Guess::ExhaustedForTheDay => {
            let message = "Too many wrong codes in one day. Try again tomorrow; a link in a mail still works";
            refuse(401, "auth.otp.verify.attempts_exhausted", message).with("isDailyLimit", true)
        }
        Guess::Used => refuse(401, "auth.otp.verify.already_used", "The code was already used"),
    }
}

pub async fn verify(app: App, client: Client, Body(input): Body<TextedCode>) -> Result<Data<CodeVerified>> {
    let wrong = || refusal(Guess::Wrong);
    let mut tx = app.db.begin().await?;
    let account = match Challenge::by_id(&mut *tx, CODE_PURPOSES, input.challenge_id).await?.ok_or_else(wrong)?.user_id
    {
        Some(user_id) => Some(Account::lock(&mut tx, user_id).await?),
        None => None,
    };
    let mut challenge = Challenge::lock(&mut tx, CODE_PURPOSES, input.challenge_id).await?.ok_or_else(wrong)?;
    // This must be no way to try a login's second factor past the lockout.
    let lockout = account
        .as_ref()
        .filter(|_| challenge.is_for(Purpose::LoginCode))
        .map(|account| Lockout::of(app, &client, account));
    if let Some(lockout) = &lockout {
        lockout.ensure_open(&mut *tx).await?;
    }

    let guess = if challenge.verified_at.is_some() {
        Guess::Used
    } else {
        challenge.guess(app, &mut tx, &input.code.0).await?
    };
    let mut backup_codes = None;
    match (guess, &lockout, &account) {
        (Guess::Wrong, Some(lockout), _) => lockout.count_failure(&mut tx).await?,
        (Guess::Right, _, Some(account)) => {
            backup_codes = take_effect(app, &mut tx, &client, account, &challenge).await?
        }
        _ => {}
    }
    let event = if guess == Guess::Right { "auth.otp.verify.success" } else { "auth.otp.verify.failure" };
    audit::record(&mut *tx, event, challenge.user_id, json!({ "purpose": challenge.purpose })).await?;
    tx.commit().await?;

    match guess {
        Guess::Right => Ok(Data(CodeVerified { success: true, backup_codes })),
        Guess::Wrong => Err(wrong().with("attemptsRemaining", challenge.attempts_left(app))),
        other => Err(refusal(other)),
    }
}

/// Gives the backup codes, if any were made.
async fn take_effect(
    app: App,
    tx: &mut PgConnection,
    client: &Client,
    account: &Account,
    challenge: &Challenge,
) -> Result<Option<Vec<String>>> {
    let (purpose, target) = (Purpose::from_word(&challenge.purpose), challenge.target.as_deref());
    // A login's or a reset's challenge is spent later, by the route that it is for.
    if matches!(purpose, Some(Purpose::LoginCode | Purpose::ResetCode)) || !challenge.spend(tx).await? {
        return Ok(None);
    }
    let channel = if purpose == Some(Purpose::EmailFactor) { Channel::Email } else { Channel::Sms };
    match purpose {
        Some(Purpose::EmailCode) if account.email.as_deref() == target => {
            query!("UPDATE users SET email_verified = true WHERE id = $1", account.id).execute(tx).await?;
        }
        Some(Purpose::EmailFactor | Purpose::SmsFactor) if account.reached_by(channel) == target => {
            return two_factor::turn_on_codes(app, tx, client, account, channel).await;
        }
        // The account has moved on from where the code went.
        Some(Purpose::EmailCode | Purpose::EmailFactor | Purpose::SmsFactor) => return Err(refusal(Guess::Expired)),
        _ if account.phone.as_deref() != target => {
            phone::assign(app, tx, account.id, target).await?;
            account.mail(app, tx, mails::alert(text!("mail-phone-changed"), client)).await?;
        }
        _ => {}
    }
    Ok(None)
}
