//! Whether an address is worth writing to.

use crate::app::App;
use hickory_resolver::TokioResolver;
use hickory_resolver::config::{NameServerConfig, ResolverConfig};
use hickory_resolver::net::NetError;
use hickory_resolver::net::runtime::TokioRuntimeProvider;
use hickory_resolver::proto::rr::RData;
use lintel_shared::input::Email;
use std::time::Duration;

const TIMEOUT: Duration = Duration::from_secs(3);

/// Why mail should not be sent there, if there is a reason.
pub async fn objection(app: App, email: &Email) -> Option<&'static str> {
    let Ok(url::Host::Domain(domain)) = url::Host::parse(email.domain()) else {
        return Some("its domain is not valid");
    };
    if !mailchecker::is_valid(&format!("user@{domain}")) {
        return Some("it is at a disposable-mail service");
    }
    if !app.config.checks_mx {
        return None;
    }
    match tokio::time::timeout(TIMEOUT, takes_mail(app, &format!("{domain}."))).await {
        Ok(Ok(true)) => None,
        Ok(Ok(false)) => Some("its domain does not take mail"),
        // Our DNS being down is no reason to turn people away.
        _ => {
            tracing::warn!("a mail domain could not be looked up, so it was accepted");
            None
        }
    }
}

async fn takes_mail(app: App, domain: &str) -> Result<bool, NetError> {
    let resolver = match app.config.dns_server {
        None => TokioResolver::builder_tokio()?,
        Some(address) => {
            let mut server = NameServerConfig::udp_and_tcp(address.ip());
            server.connections.iter_mut().for_each(|connection| connection.port = address.port());
            TokioResolver::builder_with_config(
                ResolverConfig::from_name_servers(vec![server]),
                TokioRuntimeProvider::default(),
            )
        }
    }
    .build()?;
    match resolver.mx_lookup(domain).await {
        // An exchange of "." is a domain's way to say that it takes none (RFC 7505).
        Ok(found) => {
            Ok(found.answers().iter().any(|record| matches!(&record.data, RData::MX(mx) if !mx.exchange.is_root())))
        }
        // Without an MX record, the host itself takes the mail (RFC 5321).
        Err(error) if error.is_no_records_found() => match resolver.lookup_ip(domain).await {
            Err(error) if error.is_no_records_found() => Ok(false),
            found => found.map(|_| true),
        },
        Err(error) => Err(error),
    }
}
