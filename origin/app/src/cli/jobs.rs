use super::print;
use anyhow::{Result, ensure};
use kernel::prelude::*;

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the jobs whose last attempt has failed.
    Dead,
    /// Queue one dead job again, or all of them.
    Retry { id: Option<i64> },
}

impl Command {
    pub async fn run(self, app: App) -> Result<()> {
        match self {
            Self::Dead => {
                let dead =
                    query!("SELECT id, kind, attempts, last_error FROM jobs WHERE dead_at IS NOT NULL ORDER BY id");
                dead.fetch_all(&app.db).await?.into_iter().try_for_each(|job| {
                    print(format!(
                        "{}\t{}\t{} attempts\t{}",
                        job.id,
                        job.kind,
                        job.attempts,
                        job.last_error.unwrap_or_default()
                    ))
                })
            }
            Self::Retry { id } => {
                let count = kernel::jobs::revive(&app.db, id).await?;
                ensure!(count > 0 || id.is_none(), "no dead job has that id; `lintel jobs dead` lists them");
                print(format!("{count} queued again"))
            }
        }
    }
}
