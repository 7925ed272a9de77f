//! What we write to people about their accounts. No text of a user's goes into a mail: anyone can have one sent to
//! any address by signing up with it.

use super::challenges::{Challenge, Purpose};
use kernel::prelude::*;
use kernel::providers::mail::Mail;
use kernel::texts::Phrase;

fn day(time: DateTime<Utc>) -> String {
    time.format("%-d %B %Y").to_string()
}

/// Gives a message the variables of `mail-occasion`.
fn occasioned(news: Phrase, client: &Client) -> Phrase {
    let now = clock::now();
    news.with("date", day(now))
        .with("time", now.format("%H:%M").to_string())
        .with("device", client.device().unwrap_or_else(|| "unknown".into()))
}

/// Tells of something that an intruder could have done.
pub fn alert(news: Phrase, client: &Client) -> Mail {
    Mail::new(occasioned(news, client)).linking("/app/forgot-password")
}

pub fn confirm_email(token: Uuid, hours: i32) -> Mail {
    Mail::new(text!("mail-confirm-email", hours = hours)).linking(format!("/app/verify-email?token={token}"))
}

pub fn code(challenge: &Challenge, code: &str) -> Mail {
    let phrase = match Purpose::from_word(&challenge.purpose) {
        Some(Purpose::EmailCode) => text!("mail-code-confirm"),
        Some(Purpose::ResetCode) => text!("mail-code-reset"),
        Some(Purpose::EmailFactor) => text!("mail-code-two-factor"),
        Some(Purpose::NewDevice) => text!("mail-code-new-device"),
        _ => text!("mail-code-login"),
    };
    let minutes = (challenge.expires_at - challenge.sent_at).num_seconds().unsigned_abs().div_ceil(60);
    Mail::new(phrase.with("code", code).with("minutes", minutes))
}

pub fn reset_password(token: Uuid, minutes: i32, code: &str) -> Mail {
    Mail::new(text!("mail-reset-password", minutes = minutes, code = code))
        .linking(format!("/app/reset-password?token={token}"))
}

pub fn locked(minutes: i32) -> Mail {
    Mail::new(text!("mail-locked", minutes = minutes)).linking("/app/forgot-password")
}

pub fn token_reused() -> Mail {
    Mail::new(text!("mail-token-reused")).linking("/app/account")
}

pub fn reactivate(token: Uuid, deletion_at: Option<DateTime<Utc>>) -> Mail {
    let phrase = deletion_at.map_or(text!("mail-reactivate"), |time| text!("mail-deletion-pending", date = day(time)));
    Mail::new(phrase).linking(format!("/app/reactivate?token={token}"))
}

/// Goes to the old address, where a reset would no longer help.
pub fn email_changed(client: &Client) -> Mail {
    Mail::new(occasioned(text!("mail-email-changed"), client))
}

pub fn phone_lost() -> Mail {
    Mail::new(text!("mail-phone-lost")).linking("/app/account/security")
}
