//! The figures of spans that have no current summary: from their slices, and from raw events between those.

use super::{Part, SLICE_MILLIS, Span, StoredPart, Wanted, compute};
use crate::weeks;
use futures_util::TryStreamExt;
use kernel::prelude::*;
use std::ops::Range;

/// Heartbeats and leaves keep every slice of a spike changing, so a report spends only this long on counting their
/// sessions again. Beyond it, a slice's stored sessions, bounces and durations stand until it is next stored.
const RECOUNT_MILLIS: i64 = 100;

/// The spans are made of whole slices, in order and apart. `each` gets a span's place, and one of its parts.
pub async fn scan_spans(
    tx: &mut PgConnection,
    page_id: Uuid,
    spans: &[Range<i64>],
    wanted: Wanted,
    mut each: impl FnMut(usize, Part) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let (firsts, beyonds): (Vec<_>, Vec<_>) =
        spans.iter().map(|span| ((span.start / SLICE_MILLIS) as i32, (span.end / SLICE_MILLIS) as i32)).unzip();
    let mut slices = query_as!(
        StoredPart,
        "SELECT slice AS number, generation, views, anonymous_views, clicks, sessions, bounces, duration_millis, visitors,
                CASE WHEN $4::int IS NOT NULL THEN breakdowns[$4] END AS breakdown
         FROM (
             SELECT s.*, only_sessions, sum(cost_millis) FILTER (WHERE only_sessions) OVER (ORDER BY slice DESC) AS recount_millis
             FROM unnest($2::int[], $3::int[]) AS spans (first, beyond)
             JOIN slices s ON page_id = $1 AND slice >= first AND slice < beyond
             JOIN raw_weeks w ON week = slice / $5 AND w.generation = s.generation,
             LATERAL (SELECT bool_and(only_sessions) AS only_sessions FROM stale_slices WHERE page_id = $1 AND slice = s.slice) marks
         ) stored
         WHERE only_sessions IS NULL OR (only_sessions AND recount_millis > $6) ORDER BY slice",
        page_id,
        &firsts,
        &beyonds,
        wanted.breakdown_place(),
        weeks::SLICES,
        if wanted == Wanted::Sessions { RECOUNT_MILLIS } else { -1 },
    )
    .fetch(&mut *tx);

    let place_of = |unix_millis: i64| spans.partition_point(|span| span.end <= unix_millis);
    let (mut gaps, mut rests) = (Vec::new(), spans.to_vec());
    while let Some(slice) = slices.try_next().await? {
        let start = i64::from(slice.number) * SLICE_MILLIS;
        let place = place_of(start);
        gaps.push(std::mem::replace(&mut rests[place].start, start + SLICE_MILLIS)..start);
        each(place, slice.into())?;
    }
    drop(slices);

    let gaps = gaps.into_iter().chain(rests).filter(|gap| !gap.is_empty());
    let gaps: Vec<_> = gaps.map(|unix_millis| Span { page_id, unix_millis }).collect();
    let computed = compute(tx, &gaps, wanted.breakdown().as_slice(), wanted == Wanted::Sessions).await?;
    for (gap, mut summary) in gaps.iter().zip(computed) {
        let breakdown = summary.breakdowns.pop().unwrap_or_default();
        each(place_of(gap.unix_millis.start), Part { totals: summary.totals, visitors: summary.visitors, breakdown })?;
    }
    Ok(())
}
