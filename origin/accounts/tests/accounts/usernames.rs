#[test]
fn a_shortest_length_above_the_longest_still_allows_names() {
    testkit::run(async |lintel| {
        lintel.set("site.username_min_length", 40).await;
        let platform = lintel.visitor().get("public/platform").await.ok();
        assert_eq!([&platform["usernameMinLength"], &platform["usernameMaxLength"]], [40, 40]);
        let check = lintel.visitor().get(&format!("users/check-username?username={}", "a".repeat(40))).await;
        assert_eq!(check.ok()["available"], true);
    });
}
