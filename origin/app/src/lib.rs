//! Lintel's origin: the list of its features, its server and its command, and the work that spans every feature.

pub mod backup;
pub mod cli;
mod privacy;
mod server;
mod site;

use kernel::product::Product;

pub static LINTEL: Product = Product {
    features: &[
        &kernel::FEATURE,
        &accounts::FEATURE,
        &pages::FEATURE,
        &analytics::FEATURE,
        &announcements::FEATURE,
        &community::FEATURE,
        &referrals::FEATURE,
        &privacy::FEATURE,
        &site::FEATURE,
    ],
    main_migrations: &sqlx::migrate!("../../migrations/main"),
    analytics_migrations: &sqlx::migrate!("../../migrations/analytics"),
    web: include!(concat!(env!("OUT_DIR"), "/web.rs")),
    locales: include!(concat!(env!("OUT_DIR"), "/locales.rs")),
};
