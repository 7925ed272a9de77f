//! `lintel doctor`: checks each part, and says how to mend what is wrong. It sends no mail and migrates nothing.

mod disk;
mod edge;
mod providers;

use super::print;
use crate::LINTEL;
use accounts::access::admins;
use anyhow::{Result, ensure};
use kernel::app::App;
use kernel::config::Config;
use kernel::database;
use kernel::settings;
use sqlx::migrate::Migrator;
use std::fmt::Display;
use url::Url;

#[derive(Default)]
struct Findings {
    failures: usize,
}

impl Findings {
    fn ok(&self, part: &str, state: impl Display) {
        _ = print(format!("ok    {part}: {state}"));
    }

    fn warn(&self, part: &str, problem: impl Display, remedy: impl Display) {
        _ = print(format!("warn  {part}: {problem}\n      {remedy}"));
    }

    fn fail(&mut self, part: &str, problem: impl Display, remedy: impl Display) {
        self.failures += 1;
        _ = print(format!("FAIL  {part}: {problem:#}\n      {remedy}"));
    }

    /// Gives what worked, for the checks that build on it.
    fn passed<T>(&mut self, part: &str, outcome: Result<T>, state: &str, remedy: &str) -> Option<T> {
        outcome.inspect(|_| self.ok(part, state)).map_err(|error| self.fail(part, error, remedy)).ok()
    }
}

pub async fn examine(edge_url: Option<Url>) -> Result<()> {
    let mut findings = Findings::default();
    let remedy = "Set that variable as docs/operators/configuration.md describes.";
    if let Some(config) =
        findings.passed("configuration", Config::from_environment(), "every variable is valid", remedy)
    {
        if config.public_url.starts_with("http:") && config.public_hostname() != "localhost" {
            let remedy =
                "Put TLS in front (docs/operators/deploying.md), and set LINTEL_PUBLIC_URL to the https address.";
            findings.warn("public URL", "passwords and cookies travel in the clear", remedy);
        }
        edge::check(&mut findings, &config, edge_url).await;
        disk::check(&findings, &config);
        check_stored(&mut findings, config).await?;
    }
    ensure!(findings.failures == 0, "{} of the checks failed", findings.failures);
    Ok(())
}

async fn check_stored(findings: &mut Findings, config: Config) -> Result<()> {
    let main =
        check_database(findings, "main database", "DATABASE_URL", &config.database_url, LINTEL.main_migrations).await;
    let url = &config.analytics_database_url;
    let analytics =
        check_database(findings, "analytics database", "ANALYTICS_DATABASE_URL", url, LINTEL.analytics_migrations)
            .await;
    if !(main && analytics) {
        findings.warn("settings and providers", "not checked", "Mend the databases, and run this again.");
        return Ok(());
    }
    let remedy = "Set LINTEL_ENCRYPTION_KEYS to the keys that the database was written with.";
    let Some(app) =
        findings.passed("keys", App::open_unmigrated(&LINTEL, config).await, "they open the stored secrets", remedy)
    else {
        return Ok(());
    };
    let problems = settings::problems(app).await?;
    if problems.is_empty() {
        findings.ok("settings", "every value is valid");
    }
    for (key, problem) in problems {
        findings.fail(
            "settings",
            format!("{key} {problem}"),
            format!("Run `lintel settings reset {key}`, or set it anew."),
        );
    }
    if !admins::any(&app.db).await? {
        findings.warn("admin", "there is none", "Run `lintel admin create EMAIL`.");
    }
    let dead = sqlx::query_scalar!(r#"SELECT count(dead_at) AS "dead!" FROM jobs"#).fetch_one(&app.db).await?;
    if dead > 0 {
        findings.warn(
            "jobs",
            format!("{dead} have been given up"),
            "See why with `lintel jobs dead`, then `lintel jobs retry`.",
        );
    }
    providers::check(findings, app).await;
    Ok(())
}

/// Says whether it answers, and has this release's schema.
async fn check_database(findings: &mut Findings, part: &str, variable: &str, url: &Url, migrations: &Migrator) -> bool {
    let applied = match database::connect_to_existing(url).await {
        Ok(mut db) => database::applied_version(&mut db).await.unwrap_or(0),
        Err(error) => {
            let remedy = format!(
                "Check that PostgreSQL runs, that {variable} names it, and that Lintel has been started once. \
                 If it is the one of `lintel up`, that command's log says why it does not start."
            );
            findings.fail(part, error.to_string(), remedy);
            return false;
        }
    };
    let known = migrations.iter().map(|migration| migration.version).max().unwrap_or(0);
    match applied.cmp(&known) {
        std::cmp::Ordering::Equal => findings.ok(part, format!("it answers, at migration {applied}")),
        std::cmp::Ordering::Less => {
            findings.warn(part, "it has migrations to come", "Start this release, which runs them.")
        }
        std::cmp::Ordering::Greater => {
            findings.fail(
                part,
                "a newer release has migrated it",
                "Run that release, or restore a backup from before it.",
            );
        }
    }
    applied == known
}
