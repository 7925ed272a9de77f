//! What an operator watches. The edge fills in its part, and the origin its own.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The upper bounds of the latency histogram.
pub const BUCKETS_MS: [u32; 10] = [5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000];

macro_rules! figures {
    ($($item:item)+) => {$(
        #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase")]
        $item
    )+};
}

figures! {
    pub struct RouteFigures {
        pub method: String,
        pub route: String,
        pub statuses: BTreeMap<String, u64>,
        /// Requests by latency: one count for each of `bucketsMs`, and one for those beyond.
        pub buckets: Vec<u64>,
        pub total_ms: u64,
    }

    /// These only ever grow.
    pub struct Counters {
        pub routes: Vec<RouteFigures>,
        pub beacons_accepted: u64,
        pub beacons_dropped: BTreeMap<String, u64>,
    }

    pub struct ShardFigures {
        pub shard: u64,
        pub is_up: bool,
        pub bytes: u64,
        /// Of the oldest event that waits.
        pub age_seconds: u64,
        /// Of the events that could not be read from a damaged spool.
        #[serde(default)]
        pub lost_bytes: u64,
        /// Since a spool was last found damaged.
        #[serde(default)]
        pub damaged_seconds_ago: Option<u64>,
    }

    pub struct JobFigures {
        pub kind: String,
        pub due: i64,
        pub dead: i64,
        pub oldest_due_seconds: i64,
    }

    pub struct OriginFigures {
        pub jobs: Vec<JobFigures>,
        /// Null while the analytics database does not answer.
        pub events_set_aside: Option<i64>,
    }

    pub struct Metrics {
        #[serde(flatten)]
        pub counters: Counters,
        pub buckets_ms: Vec<u32>,
        pub spool_max_bytes: u64,
        pub shards: Vec<ShardFigures>,
        /// The keepers of pages and settings that do not answer, and whose spares do not.
        #[serde(default)]
        pub stores_down: Vec<String>,
        /// Null while the origin does not answer.
        pub origin: Option<OriginFigures>,
    }
}
