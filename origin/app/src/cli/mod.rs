//! The `lintel` command.

mod admin;
mod doctor;
mod jobs;
mod keys;
mod settings;

use crate::{LINTEL, backup, privacy, server, site};
use anyhow::Result;
use clap::{Parser, Subcommand};
use kernel::app::App;
use kernel::config::{Config, ENVIRONMENT};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use tracing::Level;

/// Lintel's origin server, and the commands that manage it.
#[derive(Parser)]
#[command(name = "lintel", version)]
pub enum Command {
    /// Run the origin.
    Serve,
    /// Make admins.
    #[command(subcommand)]
    Admin(admin::Command),
    /// Check the configuration, the databases, the edge, its spool and each provider.
    Doctor {
        /// Where the edge answers, if not at LINTEL_PUBLIC_URL.
        #[arg(long, value_name = "URL")]
        edge: Option<url::Url>,
    },
    /// Write both databases, the uploads and the keys to one file, while serving. Keep it as secret as the keys.
    Backup { file: PathBuf },
    /// Load a backup into empty databases.
    Restore {
        file: PathBuf,
        /// Go on reading files from their S3 bucket. Otherwise the backup's copies are used, as local files.
        #[arg(long)]
        keep_s3: bool,
    },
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
            Self::Serve => logs.with_max_level(ENVIRONMENT.optional("LINTEL_LOG")?.unwrap_or(Level::INFO)).init(),
            _ => logs.with_max_level(Level::WARN).with_writer(std::io::stderr).init(),
        }

        match self {
            Self::Serve => server::serve(open().await?).await,
            Self::Admin(command) => command.run(open().await?).await,
            Self::Doctor { edge } => doctor::examine(edge).await,
            Self::Backup { file } => {
                let app = App::open_unmigrated(&LINTEL, Config::from_environment()?).await?;
                let files = backup::back_up(app, &file).await?;
                print(format!("{} holds both databases, {files} uploaded files and the keys.", file.display()))
            }
            Self::Restore { file, keep_s3 } => {
                let config = Config::from_environment()?;
                let made_at = backup::restore(&LINTEL, &config, &file, keep_s3).await?;
                let database = &config.database_url[url::Position::BeforeHost..url::Position::AfterPath];
                print(format!("Restored the backup of {} into {database}.", made_at.format("%F %R UTC")))
            }
            Self::Settings(command) => command.run().await,
            Self::Keys(command) => command.run().await,
            Self::Jobs(command) => command.run(open().await?).await,
            Self::Analytics(Analytics::Settle) => analytics::settle(open().await?).await,
            Self::Privacy(Privacy::Inventory) => print(format!("{:#}", privacy::inventory::describe(&LINTEL))),
            Self::Openapi => print(format!("{:#}", site::openapi::document(&LINTEL, |_| true))),
        }
    }
}

async fn open() -> Result<App> {
    App::open(&LINTEL, Config::from_environment()?).await
}

/// A reader that has seen enough, such as `head`, is no error.
fn print(line: impl std::fmt::Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{line}") {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => Ok(written?),
    }
}
