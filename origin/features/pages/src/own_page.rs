use super::page::{Link, Page, Theme};
use super::{css, moderation, permitted_page};
use crate::Settings;
use kernel::prelude::*;

input! {
    pub struct PageEdit {
        bio: Patch<Text<0, 500>>,
        custom_css: Patch<Text<0, 10_000>>,
        theme: Patch<Theme>,
        published: Patch<bool>,
        embed_enabled: Patch<bool>,
        consent_prompt: Patch<bool>,
        seo_title: Patch<Text<0, 100>>,
        seo_description: Patch<Text<0, 300>>,
    }
}

reply! {
    pub struct OwnPage {
        #[serde(flatten)]
        page: Page,
        links: Vec<Link>,
    }
}

pub async fn read(app: App, caller: Caller, Id(creator_id): Id) -> Result<Data<OwnPage>> {
    let page_id = permitted_page(&mut *app.db.acquire().await?, &caller, creator_id).await?.id;
    Ok(Data(OwnPage { page: Page::load(&app.db, page_id).await?, links: Link::all(&app.db, page_id).await? }))
}

pub async fn update(app: App, caller: Caller, Id(creator_id): Id, Body(edit): Body<PageEdit>) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    let page_id = permitted_page(&mut tx, &caller, creator_id).await?.edit(&mut tx, &caller).await?.id;
    let mut page = Page::load(&mut *tx, page_id).await?;

    for (text, stored) in [
        (edit.bio.map(|text| text.0), &mut page.bio),
        (edit.seo_title.map(|text| text.0), &mut page.seo_title),
        (edit.seo_description.map(|text| text.0), &mut page.seo_description),
    ] {
        let text = text.map(|text| moderation::strip_tags(&text));
        if matches!(&text, Patch::Set(text) if moderation::flags(&Settings::of(app), text)) {
            return Err(refuse(
                400,
                "creator.bio.content_flagged",
                "The text holds something that is not allowed here",
            ));
        }
        text.apply(stored);
    }
    edit.custom_css.map(|text| css::clean(&text)).apply(&mut page.custom_css);
    edit.theme.map(|theme| theme.as_str().into()).apply_or(&mut page.theme, Theme::Auto.as_str().into());
    edit.published.apply_or(&mut page.published, false);
    edit.embed_enabled.apply_or(&mut page.embed_enabled, false);
    edit.consent_prompt.apply_or(&mut page.consent_prompt, true);

    query!(
        "UPDATE pages SET bio = $2, custom_css = $3, theme = $4, published = $5, embed_enabled = $6, consent_prompt = $7,
                          seo_title = $8, seo_description = $9 WHERE id = $1",
        page_id,
        page.bio,
        page.custom_css,
        page.theme,
        page.published,
        page.embed_enabled,
        page.consent_prompt,
        page.seo_title,
        page.seo_description,
    )
    .execute(&mut *tx)
    .await?;
    caller.commit(tx, Done).await
}
