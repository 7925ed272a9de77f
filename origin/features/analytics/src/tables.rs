//! A user's export holds the visits that they made while logged in; erasing the link leaves those as anyone's. The
//! visits to their page go with it, each table before those that its statements read.

use Fate::{Erased, Impersonal};
use kernel::prelude::*;

const OF_OWN_SESSION: &str = "session_id IN (SELECT sessions_of($1))";

pub const TABLES: &[Table] = &[
    Table::main("funnel_events", Erased).exporting("user_id = $1", "id user_id event session_id properties created_at"),
    Table::analytics("leaves", Erased)
        .exporting(
            "pageview_id IN (SELECT id FROM pageviews WHERE session_id IN (SELECT sessions_of($1)))",
            "id pageview_id duration scroll_depth",
        )
        .erasing(&["DELETE FROM leaves WHERE pageview_id IN (SELECT id FROM pageviews WHERE page_id = $2)"]),
    Table::analytics("heartbeats", Erased)
        .exporting(OF_OWN_SESSION, "id session_id")
        .erasing(&["DELETE FROM heartbeats WHERE session_id IN (SELECT id FROM sessions WHERE page_id = $2)"]),
    Table::analytics("identifications", Erased).exporting("user_id = $1", "id session_id user_id").erasing(&[
        "DELETE FROM identifications WHERE user_id = $1",
        "DELETE FROM identifications WHERE session_id IN (SELECT id FROM sessions WHERE page_id = $2)",
    ]),
    Table::analytics("pageviews", Erased).exporting(OF_OWN_SESSION, "id session_id page_id link_id hit_id url path title").erasing(&[
        "DELETE FROM pageviews WHERE page_id = $2",
        "DELETE FROM pageviews WHERE session_id IN (SELECT id FROM sessions WHERE page_id = $2)",
    ]),
    Table::analytics("sessions", Erased)
        .exporting(
            "id IN (SELECT sessions_of($1))",
            "id page_id visitor landing_page landing_path referrer_url os_version screen_width screen_height connection_type
             timezone source referrer country region city device browser os language utm_source utm_medium utm_campaign
             utm_term utm_content",
        )
        .erasing(&["DELETE FROM sessions WHERE page_id = $2"]),
    Table::analytics("hits", Erased)
        .withholding(
            "id page_id link_id hit_id source referrer country region city device browser os language utm_source utm_medium
             utm_campaign utm_term utm_content",
        )
        .erasing(&["DELETE FROM hits WHERE page_id = $2"]),
    Table::analytics("set_aside_events", Erased)
        .withholding("sha256 event reason created_at")
        .erasing(&["DELETE FROM set_aside_events WHERE strpos(event, $1::text) > 0"]),
    Table::analytics("stale_slices", Erased)
        .withholding("page_id slice events only_sessions marked_at")
        .erasing(&["DELETE FROM stale_slices WHERE page_id = $2"]),
    Table::analytics("slices", Erased)
        .withholding(
            "page_id slice generation views anonymous_views clicks sessions bounces duration_millis visitors breakdowns
             cost_millis stored_at",
        )
        .erasing(&["DELETE FROM slices WHERE page_id = $2"]),
    Table::analytics("stale_quarters", Erased)
        .withholding("page_id quarter marked_at")
        .erasing(&["DELETE FROM stale_quarters WHERE page_id = $2"]),
    Table::analytics("summaries", Erased)
        .withholding("page_id quarter generation views anonymous_views clicks sessions bounces duration_millis visitors breakdowns")
        .erasing(&["DELETE FROM summaries WHERE page_id = $2"]),
    Table::analytics("drop_counts", Impersonal).withholding("id reason count"),
    Table::analytics("erased_pages", Impersonal).withholding("sha256"),
    Table::analytics("raw_weeks", Impersonal).withholding("week generation"),
];
