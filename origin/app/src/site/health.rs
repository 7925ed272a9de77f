use kernel::prelude::*;
use sqlx::PgPool;
use std::time::Duration;

reply! {
    pub struct Health {
        status: &'static str,
    }
}

pub async fn live() -> Data<Health> {
    Data(Health { status: "ok" })
}

async fn answers(pool: &PgPool) -> bool {
    matches!(tokio::time::timeout(Duration::from_secs(2), sqlx::query("SELECT 1").execute(pool)).await, Ok(Ok(_)))
}

pub async fn ready(app: App) -> Result<Data<Health>> {
    match tokio::join!(answers(&app.db), answers(&app.analytics)) {
        (true, true) => Ok(live().await),
        (main, analytics) => Err(ApiError::unavailable("A database does not answer")
            .with("main", main)
            .with("analytics", analytics)
            .into()),
    }
}
