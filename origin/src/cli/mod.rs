//! The `lintel` command.

mod jobs;
mod keys;
mod settings;

use crate::base::app::App;
use crate::base::config::{self, Config};
use crate::{analytics, privacy, server, site};
use anyhow::Result;
use clap::{Parser, Subcommand};
use std::io::{ErrorKind, Write};
use tracing::Level;

/// Lintel's origin server, and the commands that manage it.
#[derive(Parser)]
#[command(name = "lintel", version)]
pub enum Command {
    /// Run the origin.
    Serve,
    /// Read and change settings. A change holds everywhere within 15 s.
    #[command(subcommand)]
    Settings(settings::Command),
    /// Replace the keys that sign tokens and encrypt secrets.
    #[command(subcommand)]
    Keys(keys::Command),
    /// See and retry jobs that have been given up.
    #[command(subcommand)]
    Jobs(jobs::Command),
    /// Look after the analytics database.
    #[command(subcommand)]
    Analytics(Analytics),
    /// See what is held about users.
    #[command(subcommand)]
    Privacy(Privacy),
    /// Print the OpenAPI document.
    Openapi,
}

#[derive(Subcommand)]
pub enum Analytics {
    /// Summarise every stale quarter now, and drop the raw events that are past their time.
    Settle,
}

#[derive(Subcommand)]
pub enum Privacy {
    /// Print the tables that the export and the purge cover, as JSON.
    Inventory,
}

impl Command {
    pub async fn run(self) -> Result<()> {
        let logs = tracing_subscriber::fmt().json().flatten_event(true).with_current_span(false).with_span_list(false);
        match self {
            Self::Serve => logs.with_max_level(config::optional("LINTEL_LOG")?.unwrap_or(Level::INFO)).init(),
            _ => logs.with_max_level(Level::WARN).with_writer(std::io::stderr).init(),
        }
        let app = async || App::open(Config::from_environment()?).await;
        match self {
            Self::Serve => server::serve(app().await?).await,
            Self::Settings(command) => command.run(app().await?).await,
            Self::Keys(command) => command.run(app().await?).await,
            Self::Jobs(command) => command.run(app().await?).await,
            Self::Analytics(Analytics::Settle) => analytics::settle(app().await?).await,
            Self::Privacy(Privacy::Inventory) => print(format!("{:#}", privacy::inventory::describe())),
            Self::Openapi => print(format!("{:#}", site::openapi::full())),
        }
    }
}

/// A reader that has seen enough, such as `head`, is no error.
fn print(line: impl std::fmt::Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{line}") {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    }
}
