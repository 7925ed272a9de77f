//! Clients of outside services. The operator chooses them in the settings.

pub mod captcha;
pub mod mail;
mod mail_transports;
pub mod mx;
mod outbox;
pub mod sms;
