"""Attaching, viewing and profile pictures, by mouse, keyboard and thumb."""

from playwright.sync_api import expect

from tests.browser.live import PHONE, assert_accessible
from tests.support.boards import Kanban
from tests.support.pictures import is_red, opened, photo

HAND_OVER = """(target, [type, name, bytes]) => {
    const data = new DataTransfer();
    data.items.add(new File([new Uint8Array(bytes)], name));
    const options = {bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data};
    target.dispatchEvent(new (type === "paste" ? ClipboardEvent : DragEvent)(type, options));
}"""


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def jpeg(name, **options):
    return {"name": name, "mimeType": "image/jpeg", "buffer": photo(**options)}


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    for type, points in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
        points = [{"x": x, "y": y} for x, y in points]
        touch.send("Input.dispatchTouchEvent", {"type": type, "touchPoints": points})


def test_files_are_picked_pasted_dropped_retried_and_viewed(site, owner):
    task = Kanban(owner).add()
    address = f"/board/{task['boardId']}/task/{task['id']}"
    page = owner.open(address)
    dialog = page.get_by_role("dialog")

    site.expect_error("ERR_FAILED")
    page.route("**/api/uploads/*", lambda route: route.abort(), times=1)
    page.locator("input[type=file]").set_input_files(jpeg("tall.jpg"))
    button(page, "Send tall.jpg again").click()
    expect(button(page, "View tall.jpg")).to_be_visible()
    dialog.evaluate(HAND_OVER, ["paste", "wide.jpg", list(photo(size=(90, 60), orientation=1))])
    dialog.evaluate(HAND_OVER, ["drop", "plan.svg", list(b"<svg/>")])
    expect(button(page, "View wide.jpg")).to_be_visible()
    expect(page.get_by_role("link", name="plan.svg")).to_be_visible()

    page.route("**/api/uploads/*", lambda route: None, times=1)
    page.locator("input[type=file]").set_input_files(jpeg("slow.jpg"))
    expect(page.get_by_role("progressbar", name="Sending slow.jpg")).to_be_visible()
    assert_accessible(page)
    button(page, "Remove slow.jpg").click()
    expect(page.get_by_text("slow.jpg")).to_have_count(0)

    button(page, "View tall.jpg").click()
    viewer = page.get_by_role("dialog", name="tall.jpg")
    expect(viewer.get_by_alt_text("tall.jpg")).to_have_js_property("naturalHeight", 1200)
    assert_accessible(page)
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("dialog", name="wide.jpg")).to_contain_text("2 of 2")
    page.keyboard.press("Escape")
    expect(button(page, "View tall.jpg")).to_be_focused()

    phone = owner.new_page(**PHONE)
    phone.route("**/*preview=thumbnail", lambda route: None)
    phone.goto(address, wait_until="domcontentloaded")
    expect(button(phone, "Take a photo")).to_be_visible()
    reserved = button(phone, "View tall.jpg").bounding_box()
    assert round(reserved["height"] / reserved["width"], 1) == 1.5
    button(phone, "View tall.jpg").tap()
    expect(phone.get_by_text("1 of 2")).to_be_visible()
    swipe(phone, (300, 300), (100, 310))
    expect(phone.get_by_text("2 of 2")).to_be_visible()


def test_a_picture_is_cropped_and_shows_to_the_group_and_on_a_card(team, owner, member):
    assert member.post(f"{team.path}/accept").ok
    page = member.open("/account")
    page.locator("input[type=file]").set_input_files(
        jpeg("me.jpg", size=(1200, 400), orientation=1)
    )
    dialog = page.get_by_role("dialog")
    dialog.get_by_role("group", name="The part that is kept").hover()
    assert_accessible(page)
    page.mouse.down()
    page.mouse.move(1200, 300, steps=4)
    page.mouse.up()
    button(dialog, "Save").click()
    expect(button(page, "Remove picture")).to_be_visible()
    assert is_red(opened(member.get(f"/accounts/{member.username}/picture").content), (250, 128))

    other, asked = owner.page, []
    other.on("request", lambda request: "/picture?" in request.url and asked.append(request.url))
    other.goto(f"{team.path}/members")
    button(other, "Member").click()
    card = other.get_by_role("dialog", name="Member")
    expect(card.locator("img")).to_have_js_property("naturalWidth", 256)
    expect(card).to_contain_text(f"@{member.username}")
    assert [url for url in asked if owner.username in url] == []
    assert_accessible(other)
    other.keyboard.press("Escape")
    expect(button(other, "Member")).to_be_focused()

    button(page, "Remove picture").click()
    expect(page.locator("img[src*='/picture']")).to_have_count(0)
