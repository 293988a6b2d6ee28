"""A topic's month."""

from screenshots import Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", "Build team", "Calendar")
    studio.save("calendar", page, showing="Wiring review")
