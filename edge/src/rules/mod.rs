pub mod address;
pub mod beacon;
pub mod bots;
pub mod bounded;
pub mod freshness;
pub mod referrer;
pub mod stamp;
pub mod windows;
