team-title = Team
team-access = Access to your page
team-access-about = Let a manager or an agency work on your page from their own account. Your name and photo stay yours.
team-needs-page = Once you have a page, you can let others edit it or read its reports.
team-empty = Only you have access.
team-give = Give access
team-given = Access given
team-to = Give it to
team-person = One person
team-group = { $name } (group)
team-other-group = Another group
team-group-id = Group ID
team-group-id-hint = Ask the group's owner for it. You do not join the group, and its owner decides who is in it.
team-bad-group-id = Paste the whole ID: 36 letters, digits and dashes.
team-username = Their username
team-may = They may
team-rights-page-edit = Edit the page
team-rights-analytics-read = Read the reports
team-rights-both = Edit the page and read the reports
team-unnamed = Someone with no name
team-remove = Remove
team-remove-right = Remove { $name }: { $right }
team-removed = Access removed

## Groups

team-groups-title = Groups
team-groups-about = Access that is given to a group holds for whoever is in it.
team-groups-empty = You are in no group.
team-groups-new = New group
team-groups-name = Group name
team-groups-create = Create group
team-groups-summary =
    { $members ->
        [one] { $members } member
       *[other] { $members } members
    }
team-groups-summary-own =
    { $members ->
        [one] { $members } member · You own it
       *[other] { $members } members · You own it
    }
team-groups-remove-member = Remove { $name }
team-groups-members = Members
team-groups-members-of = Members of { $group }
team-groups-no-members = It has no members.
team-groups-owner = Owner
team-groups-owner-outside = You own this group but are not in it, so what it is given does not reach you.
team-groups-id-about = With this ID, a creator can give the group access to their page without joining it.
team-groups-copy-id = Copy group ID
team-groups-add = Add member
team-groups-rename = Rename
team-groups-delete = Delete
team-groups-delete-warning = Its members lose whatever access was given to the group.
team-groups-really-delete = Delete the group
team-groups-deleted = Group deleted
team-groups-leave = Leave group
team-groups-leave-warning = You lose the access that was given to it, and only its owner can add you again.
team-groups-left = You have left the group

## Share links

team-share-links-title = Share links
team-share-links-about = A link opens your analytics, read-only, for someone with no account: a sponsor, say.
team-share-links-empty = No share links yet.
team-share-links-new = New share link
team-share-links-label = Label (optional)
team-share-links-label-hint = Whoever opens the link sees it too.
team-share-links-audience = Who can open it
team-share-links-audiences-anyone-with-link = Anyone with the link
team-share-links-audiences-specific-emails = Only listed addresses
team-share-links-addresses = Email addresses
team-share-links-addresses-hint = Up to 50. Each person proves theirs through a mail that we send when they open the link.
team-share-links-expiry = Expires
team-share-links-lives-1 = In a day
team-share-links-lives-7 = In 7 days
team-share-links-lives-30 = In 30 days
team-share-links-lives-90 = In 90 days
team-share-links-lives-365 = In a year
team-share-links-lives-never = Never
team-share-links-create = Create link
team-share-links-shown-once = Your link is ready. Copy it now: it is shown only once.
team-share-links-done = Done
team-share-links-unlabelled = Link of { $time }
team-share-links-expires = Expires { $time }
team-share-links-expired = Expired { $time }
team-share-links-never-expires = Never expires
team-share-links-revoke = Revoke
team-share-links-revoke-one = Revoke { $name }
team-share-links-revoked = Link revoked

## Switcher

team-switcher-label = Working on
team-switcher-own = My page
team-switcher-as-staff = You are here as staff.
team-switcher-offline = The account is not active, so its page is offline.
team-switcher-start-own = A page of my own
team-switcher-can-both = You can edit this page and read its reports.
team-switcher-can-edit = You can edit this page.
team-switcher-can-read = You can read this page's reports.
