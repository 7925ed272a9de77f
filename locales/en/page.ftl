## A bio page's own words.

page-verified = Verified
page-social-links = Social links
page-play = Play { $title }
page-made-with = Made with { $platform }
page-about = About this page
page-follow = Follow
page-report = Report this page
page-consent = Consent
page-consent-question = May this page remember your browser, to count returning visitors?
page-consent-allow = Allow
page-consent-deny = No thanks

## What the edge shows in a page's place. These are built into the Worker, so they are plain text with no variables.

page-notice-missing = No page here
page-notice-missing-about = The address may be mistyped, or its owner may have moved or hidden the page.
page-notice-down = Back in a moment
page-notice-down-about = This page cannot be loaded just now. Please try again shortly.
page-notice-busy = Too many requests
page-notice-busy-about = A great many requests have come from your network. Please try again in a minute.
page-notice-retry = Try again
page-notice-invitation = Make a page of your own
