"""A group's members, by role."""

from screenshots import CLUB, Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", CLUB, "Members")
    studio.save("members", page, showing="Programmers")
