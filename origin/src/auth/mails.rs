//! What we write to people about their accounts. No text of a user's goes into a mail: anyone can have one sent to
//! any address by signing up with it.

use super::challenges::{Challenge, Purpose};
use crate::base::prelude::*;
use crate::providers::mail::Mail;

fn occasion(client: &Client) -> String {
    let device = client.device().unwrap_or_else(|| "an unknown device".into());
    format!("on {} from {device}", clock::now().format("%-d %B %Y at %H:%M UTC"))
}

/// Tells of something that an intruder could have done.
pub fn alert(subject: impl Into<String>, client: &Client) -> Mail {
    let subject = subject.into();
    let what_happened = format!("{subject} {}.", occasion(client));
    warning(subject, what_happened)
}

fn warning(subject: String, what_happened: String) -> Mail {
    Mail::new(subject)
        .says(what_happened)
        .says("If it was you, all is well. If not, reset your password now, which logs everyone else out.")
        .action("Secure my account", "/app/forgot-password")
}

pub fn confirm_email(token: Uuid, hours: i32) -> Mail {
    Mail::new("Confirm your email address")
        .says(format!("Open the link below to confirm that this address is yours. It works for {hours} hours."))
        .says("If you did not ask for this, ignore this mail.")
        .action("Confirm my address", format!("/app/verify-email?token={token}"))
}

pub fn code(challenge: &Challenge, code: &str) -> Mail {
    let (subject, deed) = match Purpose::from_word(&challenge.purpose) {
        Some(Purpose::EmailCode) => ("Your code to confirm this address", "confirm this address"),
        Some(Purpose::ResetCode) => ("Your code to reset your password", "choose a new password"),
        Some(Purpose::EmailFactor) => ("Your code to turn on two-factor authentication", "get login codes by mail"),
        Some(Purpose::NewDevice) => ("Your code for a new device", "log in on a new device"),
        _ => ("Your login code", "finish logging in"),
    };
    let minutes = (challenge.expires_at - challenge.sent_at).num_seconds().unsigned_abs().div_ceil(60);
    Mail::new(subject)
        .says(format!("{code} is your code to {deed}. It works once, for {minutes} minutes."))
        .says("Never share it. If you did not ask for it, someone else is trying to get in.")
}

pub fn reset_password(token: Uuid, minutes: i32, code: &str) -> Mail {
    Mail::new("Reset your password")
        .says(format!("Open the link below to choose a new password. It works once, for {minutes} minutes."))
        .says(format!("On another device, {code} is your code for the next 15 minutes."))
        .says("If you did not ask for this, ignore this mail, and your password stays as it is.")
        .action("Choose a new password", format!("/app/reset-password?token={token}"))
}

pub fn locked(minutes: i32) -> Mail {
    Mail::new("Your account is locked for a while")
        .says(format!("After several failed attempts to log in, your account is locked for {minutes} minutes."))
        .says("Resetting your password unlocks it at once.")
        .action("Unlock my account", "/app/forgot-password")
}

pub fn two_factor_turned(state: &str, client: &Client) -> Mail {
    warning(format!("Two-factor authentication is {state}"), format!("It was turned {state} {}.", occasion(client)))
}

pub fn token_reused() -> Mail {
    Mail::new("Security alert: you were logged out everywhere")
        .says("An old login token of yours was used again, which can mean that someone copied it.")
        .says("To be safe, we ended all your logins. Log in again, and consider changing your password.")
        .action("Review my account", "/app/account")
}

pub fn reactivate(token: Uuid, deletion_at: Option<DateTime<Utc>>) -> Mail {
    let mail = match deletion_at {
        None => Mail::new("Reactivate your account").says("Your account is paused. Open the link below to resume it."),
        Some(time) => Mail::new("Your account will be deleted").says(format!(
            "Your account and all its data will be erased for good on {}. Until then, the link below calls that off.",
            time.format("%-d %B %Y"),
        )),
    };
    mail.action("Reactivate my account", format!("/app/reactivate?token={token}"))
}

/// Goes to the old address, where a reset would no longer help.
pub fn email_changed(client: &Client) -> Mail {
    Mail::new("Your email address was changed")
        .says(format!("Your account stopped using this address {}.", occasion(client)))
        .says("If that was not you, contact whoever runs this site at once.")
}

pub fn phone_lost() -> Mail {
    Mail::new("Your phone number was changed")
        .says("Someone has proved that your account's phone number is now theirs, so we took it off your account.")
        .action("Review my account", "/app/account/security")
}
