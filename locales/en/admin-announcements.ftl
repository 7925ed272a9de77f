admin-announcements-section = Announcements
admin-announcements-section-about = Notices at the top of the app.

admin-announcements-create = New announcement
admin-announcements-created = Announcement added
admin-announcements-submit = Add
admin-announcements-title = Title
admin-announcements-content = Text
admin-announcements-content-hint = Simple HTML, such as links and emphasis, is kept.
admin-announcements-type = Kind
admin-announcements-types-info = Information
admin-announcements-types-success = Good news
admin-announcements-types-warning = Warning
admin-announcements-types-error = Problem
admin-announcements-none = There are no announcements.
admin-announcements-delete-about = It is gone for good. To keep it for later, switch it off instead.
