"""The preview of an import."""

from screenshots import CLUB, Studio

_TASKS = b"""Task,Stage,Deadline
Order wheels,Todo,2027-03-22
Book the van,Todo,soon
Paint the chassis,Closed,
"""


def take(studio: Studio) -> None:
    page = studio.sign_in("maya", CLUB, "Boards", "Rover for the regionals")
    page.get_by_role("button", name="Import or export").click()
    page.get_by_role("menuitem", name="Import tasks").click()
    page.locator("input[type=file]").set_input_files(
        {"name": "tasks.csv", "mimeType": "text/csv", "buffer": _TASKS}
    )
    studio.save("import", page.get_by_role("dialog"), showing="This is a preview")
