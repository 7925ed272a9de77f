use kernel::settings::rules::{any, range};

kernel::settings! {
    "analytics.tracking_enabled" tracking_enabled: bool = true, any, "Whether beacons and named events are stored.";
    "analytics.max_event_data_bytes" max_event_bytes: i32 = 10_000, range(2, 250_000), "A named event's properties.";
    "analytics.retention_days" retention_days: i32 = 180, range(7, 3650),
        "How long raw events are kept, rounded up to whole weeks. Reports outlive them.";
}
