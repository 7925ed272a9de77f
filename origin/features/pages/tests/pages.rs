use lintel_shared::internal::PAGES_PATH;
use testkit::json;

#[test]
fn a_pages_own_words_are_escaped_with_what_they_quote() {
    testkit::run(async |lintel| {
        lintel.set("platform.name", "A <b> & C").await;
        let ana = lintel.creator("ana").await;
        let video = json!({ "title": "\"Live\" { $title }", "url": "https://youtu.be/dQw4w9WgXcQ" });
        ana.post(&format!("creators/{}/links", ana.creator_id), video).await.ok();
        let page = lintel.visitor().get(&format!("{PAGES_PATH}/ana")).await.body;
        let html = page["html"].as_str().unwrap();
        for words in
            ["aria-label=\"Play &#34;Live&#34; { $title }\"", ">Made with A &#60;b&#62; &#38; C<", ">No thanks<"]
        {
            assert!(html.contains(words), "{words} is not in {html}");
        }
    });
}

#[test]
fn a_bad_address_in_a_list_is_told_by_its_code_and_its_place() {
    testkit::run(async |lintel| {
        let ana = lintel.creator("ana").await;
        let share = json!({ "allowedEmails": ["bo@example.com", "bo"], "label": "x".repeat(101) });
        let details =
            ana.post(&format!("creators/{}/shares", ana.creator_id), share).await.refused(400, "VALIDATION_FAILED");
        let told = |at: usize| ["field", "code", "params"].map(|part| details["fields"][at][part].clone());
        assert_eq!(told(0), [json!("label"), json!("too-long"), json!({ "max": 100 })]);
        assert_eq!(told(1), [json!("allowedEmails"), json!("email"), json!({ "item": 2, "text": "bo" })]);
    });
}
