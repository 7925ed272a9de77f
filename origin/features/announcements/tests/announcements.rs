use kernel::prelude::*;

#[test]
fn an_announcement_shows_from_its_start_to_its_end() {
    testkit::run(async |lintel| {
        let in_days = |days| clock::now() + TimeDelta::days(days);
        let notice = json!({ "title": "Moving", "content": "Back soon", "startsAt": in_days(1), "endsAt": in_days(3) });
        lintel.admin("boss").await.post("admin/announcements", notice).await.ok();
        for expected in [0, 1, 0] {
            assert_eq!(lintel.visitor().get("public/announcements").await.ok().as_array().unwrap().len(), expected);
            lintel.advance_clock(TimeDelta::days(2));
        }
    });
}
