"""The list of chats, and the bottom bar."""

from screenshots import Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya")
    page.set_viewport_size({"width": 390, "height": 720})
    page.get_by_role("navigation", name="Shortcuts").get_by_role("link", name="Chat").click()
    studio.save("phone", page, showing="Build team")
