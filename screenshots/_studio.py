"""What an area's module works with: the demo's people at a browser, and a camera."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Locator, Page

ROOT = Path(__file__).parent.parent
IMAGES = Path("docs/guide/images")
CLUB = "Robotics Club (demo)"


class Studio:
    def __init__(self, browser: Browser, url: str, passwords: Mapping[str, str]) -> None:
        self._browser, self._url, self._passwords = browser, url, passwords
        self._pages: list[Page] = []

    def sign_in(self, username: str, *links: str) -> Page:
        """Sign in as one of the demo's cast, and follow the sidebar's link and then the page's."""
        page = self._browser.new_page(
            base_url=self._url,
            viewport={"width": 1280, "height": 800},
            locale="en-US",
            timezone_id="UTC",
            reduced_motion="reduce",
        )
        self._pages.append(page)
        page.goto("/")
        page.get_by_role("textbox", name="Username").fill(username)
        page.locator("input[type=password]").fill(self._passwords[username])
        page.get_by_role("button", name="Sign in", exact=True).click()
        within = page.get_by_role("navigation", name="Main")
        within.wait_for()
        for link in links:
            within.get_by_role("link", name=link).first.click()
            within = page.get_by_role("main")
        return page

    def save(self, name: str, subject: Page | Locator, *, showing: str) -> None:
        """Picture a page, or a part of one, once it shows this text and nothing is loading."""
        page = subject if isinstance(subject, Page) else subject.page
        subject.get_by_text(showing).filter(visible=True).first.wait_for()
        page.wait_for_function("() => !document.querySelector('.mantine-Loader-root')")
        page.mouse.move(0, 0)  # Or whatever was clicked last would look hovered.
        # Badges and counts arrive with no spinner, and polling never lets the network go idle.
        page.wait_for_timeout(1000)
        path = IMAGES / f"{name}.webp"
        picture = Image.open(BytesIO(subject.screenshot(animations="disabled")))
        picture.save(ROOT / path, lossless=True, quality=100)
        print(f"{path}  {(ROOT / path).stat().st_size // 1000} KB")

    def close(self) -> None:
        for page in self._pages:
            page.close()
