//! All that one part of the product tells the kernel about itself.

use crate::app::App;
use crate::http::router::Api;
use crate::jobs::Kind;
use crate::schema::Table;
use crate::settings::Group;
pub use futures_util::future::BoxFuture;
use std::any::Any;
use std::time::Duration;

pub struct Feature {
    pub name: &'static str,
    /// Its staff's too.
    pub routes: fn(&mut Api),
    pub jobs: &'static [Kind],
    pub settings: Option<&'static Group>,
    /// Those that it alone writes.
    pub tables: &'static [Table],
    /// Folders of the file storage whose files are only passing through, and so go into no export and no backup.
    pub scratch_folders: &'static [&'static str],
    pub tasks: &'static [Task],
    pub hooks: &'static [&'static dyn Hook],
}

impl Feature {
    /// One that declares nothing, to fill in the fields that are left out.
    pub const fn named(name: &'static str) -> Self {
        Self {
            name,
            routes: |_| {},
            jobs: &[],
            settings: None,
            tables: &[],
            scratch_folders: &[],
            tasks: &[],
            hooks: &[],
        }
    }
}

pub type Work = fn(App) -> BoxFuture<'static, anyhow::Result<()>>;

/// Work that every origin repeats, side by side with the others.
pub struct Task {
    pub name: &'static str,
    pub pause: Duration,
    pub work: Work,
}

impl Task {
    pub const fn every(pause: Duration, name: &'static str, work: Work) -> Self {
        Self { name, pause, work }
    }

    /// Deletes what has expired.
    pub const fn tidy(work: Work) -> Self {
        Self::every(Duration::from_secs(600), "tidy", work)
    }
}

/// How a lower layer reaches a higher one. The lower defines a type that holds functions, the higher lists a value of
/// it in its `hooks`, and the lower calls each that [`App::hooks`] finds, in its own transaction.
pub trait Hook: Any + Sync {}

/// Runs before an origin serves. If it fails, the origin does not start.
pub struct OnStart(pub Work);

impl Hook for OnStart {}
