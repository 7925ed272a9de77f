//! What the environment sets. Everything that can change at run time is a setting instead.

use super::keyring::Keyring;
use anyhow::{Context, Result, anyhow, ensure};
use lintel_shared::crypto::MacKey;
use serde::{Deserialize, Serialize};
use std::fmt::Display;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::str::FromStr;
use url::Url;

/// A job holds one connection while it works with others.
const FEWEST_CONNECTIONS: u32 = 4;

pub struct Config {
    pub database_url: Url,
    pub analytics_database_url: Url,
    pub db_connections: u32,
    pub analytics_db_connections: u32,
    pub listen: SocketAddr,
    /// Scheme, host and port, with no trailing slash.
    pub public_url: String,
    pub data: PathBuf,
    pub web_folder: Option<PathBuf>,
    pub edge_secret: String,
    pub keys: Keys,
    pub keyring: Keyring,
    pub hash_key: MacKey,
    pub checks_mx: bool,
    pub dns_server: Option<SocketAddr>,
    pub has_movable_clock: bool,
}

/// What the rows are sealed and hashed with, as the variables give it.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Keys {
    pub encryption_keys: String,
    pub hash_secret: String,
}

/// Gives a variable's value by its name.
pub struct Variables<'a>(pub &'a dyn Fn(&str) -> Option<String>);

pub const ENVIRONMENT: Variables = Variables(&|name| std::env::var(name).ok());

impl Variables<'_> {
    pub fn optional<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<T>> {
        let text = self.0(name).filter(|text| !text.trim().is_empty());
        text.map(|text| text.trim().parse().map_err(|error| anyhow!("{name} is not valid: {error}"))).transpose()
    }

    fn required<T: FromStr<Err: Display>>(&self, name: &str) -> Result<T> {
        self.optional(name)?.with_context(|| format!("{name} is not set"))
    }

    fn connections(&self, name: &str, default: u32) -> Result<u32> {
        let connections = self.optional(name)?.unwrap_or(default);
        ensure!((FEWEST_CONNECTIONS..=1000).contains(&connections), "{name} must be from {FEWEST_CONNECTIONS} to 1000");
        Ok(connections)
    }

    fn secret(&self, name: &str) -> Result<String> {
        let secret: String = self.required(name)?;
        ensure!(secret.len() >= 32, "{name} must be at least 32 characters");
        Ok(secret)
    }
}

impl Config {
    pub fn from_environment() -> Result<Self> {
        Self::read(&ENVIRONMENT)
    }

    pub fn read(variables: &Variables) -> Result<Self> {
        let database_url: Url = variables.required("DATABASE_URL")?;
        let beside_main = || {
            let mut url = database_url.clone();
            let main = Some(database_url.path().trim_matches('/')).filter(|name| !name.is_empty());
            url.set_path(&format!("{}_analytics", main.unwrap_or("lintel")));
            url
        };
        let public_url: Url = variables.required("LINTEL_PUBLIC_URL")?;
        ensure!(
            matches!(public_url.scheme(), "http" | "https") && public_url.path() == "/",
            "LINTEL_PUBLIC_URL must be an http or https URL without a path"
        );
        Ok(Self {
            analytics_database_url: variables.optional("ANALYTICS_DATABASE_URL")?.unwrap_or_else(beside_main),
            database_url,
            // Each costs PostgreSQL about 4 MB. Hosted poolers may give only 15, and `backup` needs three of its own.
            db_connections: variables.connections("LINTEL_DB_CONNECTIONS", 12)?,
            analytics_db_connections: variables.connections("LINTEL_ANALYTICS_DB_CONNECTIONS", 8)?,
            listen: variables.optional("LINTEL_ORIGIN_LISTEN")?.unwrap_or(([127, 0, 0, 1], 8788).into()),
            public_url: public_url.origin().ascii_serialization(),
            data: variables.optional("LINTEL_DATA")?.unwrap_or_else(|| ".data".into()),
            web_folder: variables.optional("LINTEL_WEB_DIST")?,
            edge_secret: variables.secret("LINTEL_EDGE_SECRET")?,
            keyring: variables.required("LINTEL_ENCRYPTION_KEYS")?,
            hash_key: MacKey::new(variables.secret("LINTEL_HASH_SECRET")?),
            keys: Keys {
                encryption_keys: variables.required("LINTEL_ENCRYPTION_KEYS")?,
                hash_secret: variables.secret("LINTEL_HASH_SECRET")?,
            },
            checks_mx: variables.optional("LINTEL_MX_CHECK")?.unwrap_or(true),
            dns_server: variables.optional("LINTEL_DNS_SERVER")?,
            has_movable_clock: variables.optional("LINTEL_MOVABLE_CLOCK")?.unwrap_or(false),
        })
    }

    /// Without its port.
    pub fn public_hostname(&self) -> &str {
        let host = self.public_host();
        host.rsplit_once(':').filter(|_| !host.ends_with(']')).map_or(host, |(name, _)| name)
    }

    /// With its port, if it has one.
    pub fn public_host(&self) -> &str {
        self.public_url.split_once("://").map_or("", |(_, host)| host)
    }
}
