"""A topic's chat, translated, beside a thread."""

from screenshots import Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", "General")
    page.set_viewport_size({"width": 1280, "height": 880})
    page.get_by_text("Translate", exact=True).click()
    page.get_by_text("Unread reply in a thread").click()
    studio.save("chat", page, showing="Show original")
