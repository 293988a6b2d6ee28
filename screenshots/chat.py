"""A topic's chat."""

from screenshots import Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", "General")
    page.set_viewport_size({"width": 1280, "height": 880})
    studio.save("chat", page, showing="bring the camera")
