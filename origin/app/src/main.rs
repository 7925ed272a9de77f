#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod allocator;

use clap::Parser;
use std::process::ExitCode;

#[tokio::main]
async fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    allocator::keep_lean();
    match lintel_origin::cli::Command::parse().run().await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("lintel: {error:#}");
            ExitCode::FAILURE
        }
    }
}
