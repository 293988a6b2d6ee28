"""The home page, which the README shows too, a group's, finding a time, and a poll."""

from screenshots import CLUB, Studio


def take(studio: Studio) -> None:
    studio.save("home", studio.sign_in("maya"), showing="Build night")
    studio.save("group", studio.sign_in("maya", CLUB), showing="Recent activity")

    page = studio.sign_in("maya", "Build team", "Calendar")
    page.get_by_role("button", name="Find a time").click()
    studio.save("find-a-time", page.get_by_role("dialog"), showing="told us nothing")

    page = studio.sign_in("maya", "Build team", "Polls", "Full test drive")
    page.set_viewport_size({"width": 1280, "height": 880})
    studio.save("poll", page, showing="When everyone can")
