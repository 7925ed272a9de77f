## Preview

editor-preview-label = Preview of your page
editor-preview-show = Preview
editor-preview-back = Edit
editor-preview-sample-name = Your name
editor-preview-sample-bio = Everything you make, in one place.
editor-preview-sample-links-video = My latest video
editor-preview-sample-links-shop = The shop
editor-preview-sample-links-newsletter = Newsletter
editor-preview-sample-links-work = Work with me

## Links

editor-links-title = Links
editor-links-list = Your links
editor-links-paste = Paste a link
editor-links-example = example.com/shop
editor-links-optional-title = Title (optional)
editor-links-add = Add link
editor-links-added = Link added
editor-links-as-icon = Show as the { $platform } icon under my name
editor-links-empty = No links yet. Paste your first one above, and it goes live at once.
editor-links-full = A page holds { $max } links. Delete one to add another.
editor-links-edit = Edit { $title }
editor-links-show = Show { $title }
editor-links-move = Move { $title }
editor-links-moved = { $title } is now number { $place } of { $count }.
editor-links-reorder-help = To reorder, drag a link by its handle, or focus the handle and press the up or down arrow.
editor-links-saving-order = Saving the new order…
editor-links-link-title = Title
editor-links-address = Address
editor-links-scheduled-start = Show from
editor-links-scheduled-end = Show until
editor-links-bad-time = Give both a date and a time, or neither.
editor-links-schedule-hint = In your time zone, { $zone }. Leave both empty to show it always.
editor-links-starts-on = From { $time }
editor-links-ends-on = Until { $time }
editor-links-ended-on = Ended { $time }
editor-links-delete = Delete
editor-links-really-delete = Delete for good
editor-links-keep = Keep it
editor-links-deleted = Link deleted

## Design

editor-design-title = Design
editor-design-profile = Profile
editor-design-name = Display name
editor-design-bio = Bio
editor-design-owners-own = Only the page's owner can change its name and photo.
editor-design-photo = Your photo
editor-design-add-photo = Add a photo
editor-design-change-photo = Change photo
editor-design-remove-photo = Remove photo
editor-design-photo-saved = Photo saved
editor-design-theme = Theme
editor-design-theme-about = Try as many as you like; visitors see the one that you save. Auto follows their device.
editor-design-themes-auto = Auto
editor-design-themes-light = Light
editor-design-themes-dark = Dark
editor-design-themes-sunset = Sunset
editor-design-themes-forest = Forest
editor-design-themes-ocean = Ocean
editor-design-themes-candy = Candy
editor-design-themes-terminal = Terminal
editor-design-themes-editorial = Editorial
editor-design-css = Advanced
editor-design-css-about = Your own rules apply on top of the theme. Try .avatar, h1, .bio, .social and .links a.
editor-design-css-label = Custom CSS

## Share

editor-share-title = Share
editor-share-address = Your link
editor-share-copy = Copy link
editor-share-open = Open
editor-share-own-visits = Once you open your page from here, visits from this browser are left out of your analytics.
editor-share-qr = QR code
editor-share-qr-about = For posters, packaging and business cards.
editor-share-qr-alt = A QR code that opens your page
editor-share-visibility = Visibility
editor-share-unpublished = Your page is not published, so nobody can see it.
editor-share-publish-there = Publish it under Share.
editor-share-options-published-label = Publish my page
editor-share-options-published-hint = When this is off, your link shows “not found”.
editor-share-options-consent-prompt-label = Ask visitors for consent
editor-share-options-consent-prompt-hint = Needed for visitors, bounce rate and visit length. Views and clicks are counted either way.
editor-share-options-embed-enabled-label = Allow embedding
editor-share-options-embed-enabled-hint = Gives you a snippet that shows your page inside another site.
editor-share-copy-snippet = Copy snippet
editor-share-embed-unsaved = The snippet works once you save.
editor-share-seo = Search and link previews
editor-share-seo-about = What search engines and chat apps show. Your name and bio are used where these are empty.
editor-share-seo-title = Title
editor-share-seo-description = Description
