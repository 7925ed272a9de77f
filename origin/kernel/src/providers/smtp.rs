//! Turns the operator's SMTP URL into a transport.

use anyhow::{Context, Result};
use lettre::transport::smtp::extension::ClientId;
use lettre::{AsyncSmtpTransport, Tokio1Executor};
use std::net::IpAddr;
use url::Url;

pub fn transport(url: &str, public_hostname: &str) -> Result<AsyncSmtpTransport<Tokio1Executor>> {
    let url = guarding_password(url.parse().context("external.email.smtp.url is not set")?);
    let builder = AsyncSmtpTransport::<Tokio1Executor>::from_url(url.as_str())?;
    // The URL's path may name another host to greet with.
    let names_greeting = url.path().len() > 1;
    Ok(if names_greeting { builder } else { builder.hello_name(greeting(public_hostname)) }.build())
}

/// The server's own words, without what it may have repeated of the password, or of the recipient.
pub fn explain(error: &lettre::transport::smtp::Error, url: &str, recipient: &str) -> anyhow::Error {
    let encoded = Url::parse(url).ok().and_then(|url| url.password().map(String::from)).unwrap_or_default();
    let password = percent_encoding::percent_decode_str(&encoded).decode_utf8_lossy();
    anyhow::anyhow!("SMTP: {}", super::refusal::words(&error.to_string(), &[&password, recipient]))
}

fn address(host: &str) -> Option<IpAddr> {
    host.trim_matches(['[', ']']).parse().ok()
}

fn greeting(host: &str) -> ClientId {
    match address(host) {
        Some(IpAddr::V4(address)) => ClientId::Ipv4(address),
        Some(IpAddr::V6(address)) => ClientId::Ipv6(address),
        None => ClientId::Domain(host.into()),
    }
}

/// A password leaves this machine only under TLS, whatever the URL says. A server that offers none never gets it.
fn guarding_password(mut url: Url) -> Url {
    let host = url.host_str().unwrap_or_default();
    let is_loopback = address(host).map_or(host.eq_ignore_ascii_case("localhost"), |address| address.is_loopback());
    if url.scheme() == "smtp" && url.password().is_some() && !is_loopback {
        // Naming TLS changes the default port.
        if url.port().is_none() && !url.query_pairs().any(|(name, _)| name == "tls") {
            _ = url.set_port(Some(25));
        }
        url.set_query(Some("tls=required"));
    }
    url
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_password_goes_in_clear_only_to_loopback() {
        let guarded = |url: &str| guarding_password(url.parse().unwrap()).to_string();
        assert_eq!(guarded("smtp://u:p@mail.example:587"), "smtp://u:p@mail.example:587?tls=required");
        assert_eq!(guarded("smtp://u:p@10.0.0.1"), "smtp://u:p@10.0.0.1:25?tls=required");
        assert_eq!(guarded("smtp://u:p@mail.example?tls=opportunistic"), "smtp://u:p@mail.example?tls=required");
        for url in ["smtp://u:p@localhost", "smtp://u:p@[::1]:25", "smtp://relay.example", "smtps://u:p@mail.example"] {
            assert_eq!(guarded(url), url);
        }
    }
}
