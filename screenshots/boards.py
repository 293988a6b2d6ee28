"""The club's board, as a kanban."""

from screenshots import CLUB, Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", CLUB, "Boards", "Rover for the regionals")
    page.set_viewport_size({"width": 1440, "height": 990})
    studio.save("board", page, showing="Repair the left gearbox")
