"""Machine translation: one `Translator`, over a choice of providers."""

from chalicelib.settings import Settings
from chalicelib.translate.provider import Provider
from chalicelib.translate.translator import Translator

__all__ = ["Translator", "open_translator"]


def open_translator(settings: Settings) -> Translator | None:
    provider = _provider(settings)
    return Translator(provider, settings.translator_timeout) if provider else None


def _provider(settings: Settings) -> Provider | None:
    match settings.translator:
        case "amazon":
            from chalicelib.translate.amazon import Amazon

            return Amazon(settings)
        case "azure":
            from chalicelib.translate.azure import Azure

            return Azure(settings)
        case "libre":
            from chalicelib.translate.libre import Libre

            return Libre(settings)
        case "apertium":
            from chalicelib.translate.apertium import Apertium

            return Apertium()
        case "none" | None:
            return None
