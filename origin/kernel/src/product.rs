//! The features of one build, and the files that are built into it.

use crate::assets::Files;
use crate::feature::Feature;
use crate::http::router::Api;
use crate::jobs::Kind;
use crate::schema::Table;
use sqlx::migrate::Migrator;

pub struct Product {
    /// Each after those that it stands on.
    pub features: &'static [&'static Feature],
    pub main_migrations: &'static Migrator,
    pub analytics_migrations: &'static Migrator,
    /// `web/dist`.
    pub web: Files,
    /// `locales`.
    pub locales: Files,
}

impl Product {
    pub fn api(&self) -> Api {
        let mut api = Api::default();
        self.features.iter().for_each(|feature| (feature.routes)(&mut api));
        api
    }

    pub fn job_kinds(&self) -> impl Iterator<Item = &'static Kind> + use<> {
        self.features.iter().flat_map(|feature| feature.jobs)
    }

    pub fn tables(&self) -> impl Iterator<Item = &'static Table> + use<> {
        self.features.iter().flat_map(|feature| feature.tables)
    }

    pub fn is_scratch_file(&self, key: &str) -> bool {
        self.features.iter().flat_map(|feature| feature.scratch_folders).any(|folder| key.starts_with(folder))
    }
}
