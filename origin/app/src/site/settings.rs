use kernel::settings::rules::{self, Secret};

kernel::settings! {
    "metrics.token" metrics_token: Secret = "", rules::token, "The bearer token for /metrics. Empty means none works.";
}
