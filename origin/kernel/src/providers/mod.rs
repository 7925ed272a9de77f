//! Clients of outside services. The operator chooses them in the settings.

pub mod captcha;
pub mod mail;
pub mod mail_transports;
pub mod mx;
mod outbox;
pub mod recipients;
pub mod sms;
pub(crate) mod staff;

use anyhow::{Context, Result, ensure};

async fn expect_success(provider: &str, request: reqwest::RequestBuilder) -> Result<()> {
    let status = request.send().await.with_context(|| format!("{provider} cannot be reached"))?.status();
    ensure!(status.is_success(), "{provider} answered {status}");
    Ok(())
}
