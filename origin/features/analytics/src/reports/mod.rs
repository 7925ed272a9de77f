//! What a creator reads.

mod breakdowns;
mod calendar;
mod csv_export;
mod overview;
mod parameters;
mod reader;
mod realtime;
mod trend;

use kernel::prelude::*;

pub fn routes(api: &mut Api) {
    use RouteId::*;
    for [overview, trend, traffic, links, realtime, export] in [
        [Overview, Trend, Traffic, LinkClicks, Realtime, ExportReport],
        [SharedOverview, SharedTrend, SharedTraffic, SharedLinkClicks, SharedRealtime, SharedExport],
    ] {
        api.route(overview, overview::overview);
        api.route(trend, trend::trend);
        api.route(traffic, breakdowns::traffic);
        api.route(links, breakdowns::links);
        api.route(realtime, realtime::realtime);
        api.route(export, csv_export::export);
    }
}

/// With nothing to divide by, it is 0.
fn rate(part: i64, whole: i64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}
