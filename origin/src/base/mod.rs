//! What every feature stands on.

pub mod app;
pub mod assets;
pub mod audit;
pub mod clock;
pub mod config;
pub mod database;
pub mod error;
pub mod hosts;
pub mod jobs;
pub mod keyring;
pub mod pools;
pub mod prelude;
pub mod qr;
pub mod random;
pub mod signing_keys;
pub mod spreadsheet;
pub mod standings;
pub mod storage;
pub mod web_url;
