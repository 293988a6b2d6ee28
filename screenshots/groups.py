"""A group's members by role, and the ways to get more in."""

from screenshots import CLUB, Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", CLUB, "Members")
    studio.save("members", page, showing="Programmers")
    page.get_by_role("button", name="Invite", exact=True).click()
    studio.save("invite", page, showing="Show large")
