community-title = People
community-unnamed = Someone
community-verified = Verified
community-yes = Yes
community-no = No
community-document-types-degree = Degree
community-document-types-id-card = ID card
community-document-types-medical-license = Medical licence

## Lists

community-lists-names-following = Following
community-lists-names-followers = Followers
community-lists-names-muted = Muted
community-lists-names-blocked = Blocked
community-lists-since = Since { $day }
community-lists-name-hidden = Name not available
community-lists-empty-following = You follow nobody yet. Every page has a Follow link at its foot.
community-lists-empty-followers = Nobody follows you yet.
community-lists-empty-muted = You have muted nobody. Muting is private, and leaves follows as they are.
community-lists-empty-blocked = You have blocked nobody.
community-lists-empty-for-following = { $name } follows nobody yet.
community-lists-empty-for-followers = Nobody follows { $name } yet.

## Person

community-person-missing = Nobody here
community-person-missing-about = This person does not exist, or cannot be shown.
community-person-back = Go to your people
community-person-own = Your profile
community-person-joined = Joined { $day }
community-person-edit = Edit your profile
community-person-is-blocked = You have blocked { $name }. They cannot see your profile or follow you.
community-person-block-warning = Follows between you and { $name } end, as does any access that one of you gave the other to a page. Your profile is hidden from them. They are not told. Your bio page stays public.
community-person-ask-block = Block { $name }?
community-person-confirm-block = Block them
community-person-ask-follow = Follow { $name }?
community-person-ask-follow-about = They will see you among their followers. You can stop at any time.
community-person-not-now = Not now
community-person-own-page = This is your own page. Visitors use that link to follow or report it.

## Actions

community-actions-follow-button = Follow
community-actions-follow-label = Follow { $name }
community-actions-follow-done = You now follow { $name }
community-actions-unfollow-button = Unfollow
community-actions-unfollow-label = Unfollow { $name }
community-actions-unfollow-done = You no longer follow { $name }
community-actions-mute-button = Mute
community-actions-mute-label = Mute { $name }
community-actions-mute-done = { $name } is muted
community-actions-unmute-button = Unmute
community-actions-unmute-label = Unmute { $name }
community-actions-unmute-done = { $name } is no longer muted
community-actions-block-button = Block
community-actions-block-done = { $name } is blocked
community-actions-unblock-button = Unblock
community-actions-unblock-label = Unblock { $name }
community-actions-unblock-done = { $name } is no longer blocked

## Report

community-report-open = Report
community-report-title = Report { $name }
community-report-about = A moderator will read it. The person you report is not told who sent it.
community-report-target = What is the report about?
community-report-page = The whole page
community-report-user = This person
community-report-link = Link: { $title }
community-report-reason = What is wrong?
community-report-send = Send report
community-report-sent = Thank you. Your report has gone to the moderators.
community-report-back-to-page = Back to the page

## Profile

community-profile-title = Your public profile
community-profile-about = What people who are logged in see of you.
community-profile-view = See it as they do
community-profile-type = Profile type
community-profile-no-type = None
community-profile-type-hint = It decides which details are asked for. Changing it clears them.
community-profile-type-locked = It cannot change while your verification is pending, granted or suspended.
community-profile-missing = To complete your profile, fill in: { $labels }.
community-profile-complete = Your profile is complete.
community-profile-public = Public
community-profile-private = Only you and reviewers
community-profile-needed = Needed for verification
community-profile-unanswered = Not answered
community-profile-whole-number = Enter a whole number.
community-profile-bio = About you
community-profile-city = City
community-profile-state = State or region
community-profile-country = Country
community-profile-interests = Interests
community-profile-interests-hint = Up to 30, separated by commas.

## Verification

community-verification-title = Verification
community-verification-about = A moderator checks a document of yours. Once they approve it, your page shows a badge.
community-verification-states-unverified = Not verified
community-verification-states-pending = In review
community-verification-states-verified = Verified
community-verification-states-rejected = Not approved
community-verification-states-suspended = Suspended
community-verification-pending = Your document is waiting for a moderator.
community-verification-decision-mail = We will mail you the decision.
community-verification-decision-text = We will text you the decision.
community-verification-decision-here = The decision will show here.
community-verification-verified = You are verified. The badge shows beside your name.
community-verification-rejected = Your document was not approved. You can send another.
community-verification-suspended = Your verification is suspended, and the badge is hidden. Only a moderator can restore it.
community-verification-reason = The reason: { $reason }
community-verification-incomplete = Your profile lacks details that the moderator needs.
community-verification-complete-it = Complete your profile
community-verification-no-type = You have no profile type. If one fits you, choose it before you send a document: afterwards only staff can change it.
community-verification-choose-type = Choose a type
community-verification-kind = Kind of document
community-verification-file = Document
community-verification-file-hint = A PDF, JPEG or PNG of up to 10 MB. Only moderators can open it.
community-verification-send = Send for review
community-verification-sent = Sent for review
