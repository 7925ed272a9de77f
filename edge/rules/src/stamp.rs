//! Puts the current tracking token into a cached page.

use lintel_shared::crypto::MacKey;
use lintel_shared::internal::{RenderedPage, policy_hash};
use lintel_shared::tokens::tracking;

pub struct Stamped {
    pub html: String,
    pub policy: String,
}

pub fn stamp(page: &RenderedPage, key: &MacKey, bucket: i64) -> Stamped {
    let (id, token) = (page.page_id, tracking::issue(key, page.page_id, bucket));
    let script = format!(
        r#"window.__BIO_PAGE_ID__="{id}";window.__TRACKING_TOKEN__="{token}";window.__TOKEN_BUCKET__={bucket};"#
    );
    Stamped {
        html: page.html.replacen(RenderedPage::STAMP, &format!("<script>{script}</script>"), 1),
        policy: page.policy.replacen(RenderedPage::STAMP, &policy_hash(&script), 1),
    }
}
