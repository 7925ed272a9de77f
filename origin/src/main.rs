//! Lintel's origin. A folder is a feature, with its SQL beside its handlers; `base`, `http`, `providers` and
//! `settings` are what the features stand on.

mod access;
mod admin;
mod analytics;
mod auth;
mod backup;
mod base;
mod cli;
mod community;
mod creators;
mod http;
mod privacy;
mod providers;
mod referrals;
mod server;
mod settings;
mod site;
mod uploads;
mod users;

use clap::Parser;
use std::process::ExitCode;

#[tokio::main]
async fn main() -> ExitCode {
    match cli::Command::parse().run().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("lintel: {error:#}");
            ExitCode::FAILURE
        }
    }
}
