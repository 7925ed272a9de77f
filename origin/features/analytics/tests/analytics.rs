use chrono::TimeDelta;
use kernel::clock;
use lintel_shared::events::{BATCH_VERSION, event_id};
use lintel_shared::internal::BATCHES_PATH;
use testkit::json;

/// A dimension, the field of an arrival that it comes from, and a value.
const DIMENSIONS: &[(&str, &str, &str)] = &[
    ("referrer", "referrerHost", "blog.example"),
    ("country", "country", "PT"),
    ("region", "region", "Norte"),
    ("city", "city", "Porto"),
    ("device", "device", "tablet"),
    ("browser", "browser", "Firefox"),
    ("os", "os", "Android"),
    ("language", "language", "pt"),
    ("utmSource", "utmSource", "flyer"),
    ("utmMedium", "utmMedium", "print"),
    ("utmCampaign", "utmCampaign", "tour"),
    ("utmTerm", "utmTerm", "fado"),
    ("utmContent", "utmContent", "back"),
];

#[test]
fn each_dimension_reports_its_own_value_from_events_and_from_summaries() {
    testkit::run(async |lintel| {
        let ana = lintel.creator("ana").await;
        let arrival: serde_json::Map<_, _> =
            DIMENSIONS.iter().map(|(_, field, value)| (field.to_string(), json!(value))).collect();
        let id = event_id(clock::now().timestamp_millis(), &[7; 10]);
        let hit = json!({ "type": "hit", "id": id, "pageId": ana.page_id, "arrival": arrival });
        lintel.visitor().post(BATCHES_PATH, json!({ "version": BATCH_VERSION, "events": [hit] })).await.ok();

        for is_summarised in [false, true] {
            let browser = lintel.log_in(ana.id).await;
            for (by, _, value) in DIMENSIONS {
                let report = browser.get(&format!("creators/{}/analytics/traffic?by={by}", ana.creator_id)).await.ok();
                assert_eq!(
                    report["items"],
                    json!([{ "value": value, "views": 1, "clicks": 0, "visitors": 0 }]),
                    "{by}"
                );
            }
            let summaries = sqlx::query("SELECT FROM summaries").fetch_all(&lintel.app.analytics).await.unwrap();
            assert_eq!(summaries.len(), usize::from(is_summarised));
            lintel.advance_clock(TimeDelta::hours(1));
            lintel.run_tasks().await;
        }
    });
}
