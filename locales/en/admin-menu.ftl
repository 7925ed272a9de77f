admin-menu-title = Administration
admin-menu-groups-people = People
admin-menu-groups-review = Review
admin-menu-groups-access = Access
admin-menu-groups-site = Site
admin-menu-groups-health = Health
admin-menu-no-such-screen = There is no such screen, or your permissions do not reach it.
