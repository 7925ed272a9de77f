use crate::Settings;
use crate::auth::account::Account;
use kernel::prelude::*;
use lintel_shared::crypto::same_secret;
use totp_rs::{Builder, Totp};

const STEP_SECONDS: i64 = 30;

/// SHA-1, six digits and 30 s: the only parameters that every authenticator app supports.
fn generator(secret: &[u8]) -> Totp {
    Builder::new().with_secret(secret.to_vec()).build_noncompliant()
}

/// The secret as people type it, and as the URL that a QR code holds.
pub fn enrolment(secret: &[u8], issuer: &str, account_name: &str) -> (String, String) {
    let encoded =
        |text: &str| url::form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>().replace('+', "%20");
    let (secret, issuer) = (generator(secret).secret().to_base32(), encoded(&issuer.replace(':', " ")));
    let url = format!(
        "otpauth://totp/{issuer}:{}?secret={secret}&issuer={issuer}",
        encoded(account_name).replace("%40", "@")
    );
    (secret, url)
}

/// Needs the account's lock. A code works once, and none that is older works after it.
pub async fn accept(app: App, tx: &mut PgConnection, account: &Account, code: &str) -> Result<bool> {
    let Some(sealed) = &account.sealed_totp_secret else { return Ok(false) };
    let totp = generator(&app.config.keyring.open(sealed)?);
    let (current, drift) = (clock::now().timestamp() / STEP_SECONDS, i64::from(Settings::of(app).totp_window));
    let mut steps = (current - drift).max(account.totp_last_step + 1)..=current + drift;
    let Some(step) =
        steps.find(|step| same_secret(totp.generate((step * STEP_SECONDS).unsigned_abs()).to_string(), code))
    else {
        return Ok(false);
    };
    query!("UPDATE users SET totp_last_step = $2 WHERE id = $1", account.id, step).execute(tx).await?;
    Ok(true)
}
