//! Where mail and texts go when no provider is set up.

use crate::app::App;
use crate::{clock, disk, random};

/// Names sort by time.
pub async fn write(app: App, extension: &str, content: &[u8]) -> anyhow::Result<()> {
    let name = format!("{}-{}.{extension}", clock::now().format("%Y%m%dT%H%M%S%3f"), hex::encode(random::bytes::<4>()));
    disk::write(app.config.data.join("outbox").join(name), content.to_vec()).await
}
