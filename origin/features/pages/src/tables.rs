use kernel::prelude::*;

pub const TABLES: &[Table] = &[
    Table::main("links", Fate::Erased).exporting(
        "page_id IN (SELECT p.id FROM pages p JOIN creators c ON c.id = creator_id WHERE user_id = $1)",
        "id page_id title url icon sort_order active embed_type embed_meta scheduled_start scheduled_end is_social platform
         created_at deleted_at",
    ),
    Table::main("pages", Fate::Erased).exporting(
        "creator_id IN (SELECT id FROM creators WHERE user_id = $1)",
        "id creator_id bio custom_css theme published embed_enabled consent_prompt seo_title seo_description",
    ),
    Table::main("shares", Fate::Erased)
        .exporting("user_id = $1", "id creator_id user_id label allowed_emails expires_at created_at")
        .withholding("token_hash")
        .erasing(&["UPDATE shares SET allowed_emails = array_remove(allowed_emails, email)
                    FROM users u WHERE u.id = $1 AND email = ANY(allowed_emails)"]),
];
