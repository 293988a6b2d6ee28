"""The switcher, and the search that it hands over to."""

from screenshots import Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", "Build team")
    page.set_viewport_size({"width": 1280, "height": 660})
    page.get_by_role("link", name="Search").click()
    page.keyboard.type("ro")
    studio.save("switcher", page, showing="Rover for the regionals")
    page.keyboard.type("ver")
    page.get_by_role("option", name="Search everything").click()
    page.set_viewport_size({"width": 1280, "height": 800})
    studio.save("search", page, showing="Booking ·")
