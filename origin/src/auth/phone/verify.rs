use crate::auth::account::Account;
use crate::auth::challenges::{CODE_PURPOSES, Challenge, Guess, Purpose};
use crate::auth::lockout::Lockout;
use crate::auth::mails;
use crate::base::prelude::*;
use lintel_shared::input::{Field, Value};

pub struct SixDigits(String);

impl Field for SixDigits {
    fn parse(value: &Value) -> Result<Self, String> {
        let code = value.as_str().filter(|code| code.len() == 6 && code.bytes().all(|byte| byte.is_ascii_digit()));
        code.map(|code| Self(code.into())).ok_or_else(|| "must be a string of six digits".into())
    }

    fn schema() -> Value {
        json!({ "type": "string", "pattern": "^[0-9]{6}$" })
    }
}

input! {
    pub struct TextedCode { challenge_id: Uuid, code: SixDigits }
}

reply! {
    pub struct CodeVerified {
        success: bool,
    }
}

pub async fn verify(app: App, client: Client, Body(input): Body<TextedCode>) -> Result<Data<CodeVerified>> {
    let wrong = || refuse(401, "auth.otp.verify.invalid", "The code is wrong");
    let mut tx = app.db.begin().await?;
    let account = match Challenge::by_id(&mut *tx, CODE_PURPOSES, input.challenge_id).await?.ok_or_else(wrong)?.user_id
    {
        Some(user_id) => Some(Account::lock(&mut tx, user_id).await?),
        None => None,
    };
    let mut challenge = Challenge::lock(&mut tx, CODE_PURPOSES, input.challenge_id).await?.ok_or_else(wrong)?;
    // This must be no way to try a login's second factor past the lockout.
    let lockout =
        account.as_ref().filter(|_| challenge.is_for(Purpose::LoginPhone)).map(|account| Lockout::of(app, account));
    if let Some(lockout) = &lockout {
        lockout.ensure_open(&mut *tx).await?;
    }

    let guess = if challenge.verified_at.is_some() {
        Guess::Used
    } else {
        challenge.guess(app, &mut tx, &input.code.0).await?
    };
    match (&guess, &lockout, &account) {
        (Guess::Wrong, Some(lockout), _) => lockout.count_failure(&mut tx).await?,
        // A sign-up's or a login's challenge is spent later, by the route that it is for.
        (Guess::Right, None, Some(account)) if challenge.spend(&mut tx).await? && account.phone != challenge.target => {
            super::assign(app, &mut tx, account.id, challenge.target.as_deref()).await?;
            account.mail(app, &mut tx, mails::alert("Your phone number was changed", &client)).await?;
        }
        _ => {}
    }
    let event = if guess == Guess::Right { "auth.otp.verify.success" } else { "auth.otp.verify.failure" };
    audit::record(&mut *tx, event, challenge.user_id, json!({ "purpose": challenge.purpose })).await?;
    tx.commit().await?;

    Err(match guess {
        Guess::Right => return Ok(Data(CodeVerified { success: true })),
        Guess::Wrong => wrong().with("attemptsRemaining", challenge.attempts_left(app)),
        Guess::Expired => refuse(401, "auth.otp.verify.expired", "The code has expired"),
        Guess::Exhausted => {
            refuse(401, "auth.otp.verify.attempts_exhausted", "Too many wrong codes. Ask for a new one")
        }
        Guess::Used => refuse(401, "auth.otp.verify.already_used", "The code was already used"),
    })
}
