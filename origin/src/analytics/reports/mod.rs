//! What a creator reads.

mod breakdowns;
mod calendar;
mod csv_export;
mod overview;
mod parameters;
mod realtime;
mod trend;

use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::Overview, overview::overview);
    api.route(RouteId::Trend, trend::trend);
    api.route(RouteId::Traffic, breakdowns::traffic);
    api.route(RouteId::LinkClicks, breakdowns::links);
    api.route(RouteId::Realtime, realtime::realtime);
    api.route(RouteId::ExportReport, csv_export::export);
}

/// With nothing to divide by, it is 0.
fn rate(part: i64, whole: i64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}
