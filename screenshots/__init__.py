"""Takes the guide's pictures from the demo: `python -m screenshots [AREA]...`.

Each public module here is an area, whose `take(studio)` saves that area's pictures.
A title in the demo has an emoji, so the machine needs a font such as Noto Color Emoji.
The chat is pictured translated, so it needs Apertium's English and Spanish too.
"""

from screenshots._browser import chromium
from screenshots._studio import CLUB, ROOT, Studio

__all__ = ["CLUB", "ROOT", "Studio", "chromium"]
