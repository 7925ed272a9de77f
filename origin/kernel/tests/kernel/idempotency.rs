use lintel_kernel::prelude::*;
use testkit::{Browser, Creator, FIRST_KEY, Lintel, Reply};

async fn add_link(browser: &Browser, creator: &Creator) -> Reply {
    let link = json!({ "title": "Shop", "url": "https://example.com" });
    browser.with("idempotency-key", "once").post(&format!("creators/{}/links", creator.creator_id), link).await
}

/// Runs `body` as part of each commit that has added a row to the table.
async fn on_commit(lintel: &Lintel, table: &str, body: &str) {
    let function =
        format!("CREATE FUNCTION trap() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {body}; RETURN NULL; END $$");
    let trigger = format!(
        "CREATE CONSTRAINT TRIGGER trap AFTER INSERT ON {table} INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION trap()"
    );
    lintel.execute(&format!("{function}; {trigger}")).await;
}

async fn stored(lintel: &Lintel) -> [i64; 2] {
    [lintel.count("links").await, lintel.count("idempotency_keys").await]
}

#[test]
fn a_key_and_its_write_are_stored_together_or_not_at_all() {
    for table in ["links", "idempotency_keys"] {
        testkit::run(async |lintel| {
            let ana = lintel.creator("ana").await;
            on_commit(lintel, table, "RAISE 'the origin dies here'").await;
            assert_eq!(add_link(&ana, &ana).await.status, 500);
            assert_eq!(stored(lintel).await, [0, 0], "{table}");

            lintel.execute("DROP FUNCTION trap CASCADE").await;
            assert_eq!(add_link(&ana, &ana).await.ok(), add_link(&ana, &ana).await.ok());
            assert_eq!(stored(lintel).await, [1, 1], "{table}");
        });
    }
}

#[test]
fn of_two_origins_that_run_one_request_at_once_only_one_commits() {
    testkit::run(async |lintel| {
        let (ana, other) = (lintel.creator("ana").await, lintel.other_origin(FIRST_KEY).await);
        let mut obstacle = lintel.app.db.begin().await.unwrap();
        sqlx::query("SELECT FROM pages FOR UPDATE").execute(&mut *obstacle).await.unwrap();
        let let_both_go = async {
            while lintel.count("pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'").await
                < 2
            {}
            obstacle.rollback().await.unwrap();
        };
        let elsewhere = ana.at(&other);
        let (first, second, ()) = tokio::join!(add_link(&ana, &ana), add_link(&elsewhere, &ana), let_both_go);
        assert_eq!(first.ok(), second.ok());
        assert_eq!(stored(lintel).await, [1, 1]);
    });
}

#[test]
fn a_key_that_an_earlier_release_left_unfinished_holds_nothing_up() {
    testkit::run(async |lintel| {
        let ana = lintel.creator("ana").await;
        lintel
            .execute(&format!("INSERT INTO idempotency_keys VALUES ('{}', 'once', '', NULL, NULL, now())", ana.id))
            .await;
        assert_eq!(add_link(&ana, &ana).await.ok(), add_link(&ana, &ana).await.ok());
        assert_eq!(stored(lintel).await, [1, 1]);
    });
}

#[test]
#[should_panic(expected = "must end with `caller.commit`")]
fn a_write_that_would_not_record_its_key_cannot_be_routed() {
    Api::default().route(RouteId::AddLink, async || Done);
}
