//! This database's part of an export and of a purge.

use crate::ingest::erased;
use crate::summary::{self, QUARTER_MILLIS, Totals, Wanted};
use crate::weeks;
use kernel::prelude::*;
use kernel::schema::Database;
use std::collections::BTreeMap;

/// The visits to a creator's page are other people's, so the export has only their totals.
pub async fn each_quarter_as_json(
    app: App,
    page_id: Uuid,
    mut each: impl FnMut(serde_json::Value) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let mut quarters = BTreeMap::<_, Totals>::new();
    summary::scan(app, page_id, 0..i32::MAX, Wanted::Sessions, |quarter, part| {
        quarters.entry(quarter).or_default().add(part.totals);
        Ok(())
    })
    .await?;
    quarters.into_iter().try_for_each(|(quarter, totals)| {
        let mut totals = json!(totals);
        totals["start"] = json!(DateTime::from_timestamp_millis(i64::from(quarter) * QUARTER_MILLIS));
        each(totals)
    })
}

pub async fn erase(app: App, user_id: Uuid) -> sqlx::Result<()> {
    let page_id = pages::page::id_of_user(&app.db, user_id).await?;
    if let Some(page_id) = page_id {
        erased::close_page(app, page_id).await?;
    }
    let mut tx = app.analytics.begin().await?;
    // Nothing is summarised or dropped meanwhile.
    weeks::lock(&mut tx).await?;
    summary::slices::pause(&mut tx).await?;
    let tables: Vec<_> = app.product.tables().filter(|table| table.database == Database::Analytics).collect();
    for table in tables {
        for statement in table.statements {
            sqlx::query(*statement).bind(user_id).bind(page_id).execute(&mut *tx).await?;
        }
    }
    tx.commit().await
}
