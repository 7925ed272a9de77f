admin-verification-section = Verification
admin-verification-section-about = Documents that await a review.

admin-verification-about = Documents that wait for review, by the priority of the profile type, then oldest first.
admin-verification-empty = No documents are waiting.
admin-verification-sent = { $kind }, sent { $time }
admin-verification-view = View document
admin-verification-renew-link = Renew the link
admin-verification-open-in-tab = Open in a new tab
admin-verification-link-life = The link works for { $minutes } minutes.
admin-verification-document-of = The document of { $name }
admin-verification-approve = Approve
admin-verification-ask-approval = Verify { $name }?
admin-verification-confirm-approval = Approve and give the badge
admin-verification-notes = Note (optional)
admin-verification-notes-hint = It is not sent to them, but they can read it in their data export.
admin-verification-approved = { $name } is verified
admin-verification-reject = Reject
admin-verification-ask-rejection = Reject the document of { $name }?
admin-verification-confirm-rejection = Reject the document
admin-verification-reason = Reason
admin-verification-reason-hint = It is shown to them.
admin-verification-rejected = The document of { $name } is rejected

## Verified people

admin-verification-badges-title = Verified people
admin-verification-badges-suspension-about = This takes the badge away and logs the person out everywhere. Their account stays usable.
admin-verification-badges-search = Search verified people
admin-verification-badges-shown = Show
admin-verification-badges-empty = Nobody is verified yet.
admin-verification-badges-documents = Documents
admin-verification-badges-documents-of = Documents of { $name }
admin-verification-badges-suspend = Suspend
admin-verification-badges-ask-suspension = Suspend the badge of { $name }?
admin-verification-badges-confirm-suspension = Suspend the badge
admin-verification-badges-suspended = The badge of { $name } is suspended
admin-verification-badges-reinstate = Reinstate
admin-verification-badges-ask-reinstatement = Give { $name } the badge back?
admin-verification-badges-confirm-reinstatement = Restore the badge
admin-verification-badges-reinstated = { $name } is verified again

## One person's documents

admin-verification-history-none = They have sent no documents.
admin-verification-history-suspension = Why the badge is suspended: { $reason }
admin-verification-history-profile = Their profile as it is now: { $type }
admin-verification-history-states-pending = In review
admin-verification-history-states-approved = Approved
admin-verification-history-states-rejected = Rejected
admin-verification-history-sent = Sent { $time }
admin-verification-history-notes = Reviewer's note: { $notes }
