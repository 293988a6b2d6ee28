"""An approver's queue."""

from screenshots import Studio


def take(studio: Studio) -> None:
    page = studio.sign_in("priya", "Bookings", "Approvals")
    page.set_viewport_size({"width": 1280, "height": 480})
    studio.save("approvals", page, showing="Pitch rehearsal")
