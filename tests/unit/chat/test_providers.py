"""The hosted providers, against their documented replies."""

import threading

import pytest

from chalicelib.domain.core.errors import SetupError
from chalicelib.settings import Settings
from chalicelib.translate import open_translator
from tests.support.translators import translators

every_provider = pytest.mark.parametrize("provider", ["amazon", "azure", "libre"])


@pytest.fixture
def service(monkeypatch):
    with translators() as running:
        monkeypatch.setenv("AWS_ENDPOINT_URL_TRANSLATE", running.url)
        yield running


def translate(service, provider, texts, language="es", **settings):
    translator = open_translator(Settings(**service.settings(provider) | settings))
    return translator.translate(texts, language)


@every_provider
def test_each_text_gets_its_own_translation(service, provider):
    outcome = translate(service, provider, ["one", "two @ana", "@ana"])
    assert outcome.translations == {"one": "es: ONE", "two @ana": "es: TWO @ana", "@ana": "@ana"}
    assert service.texts == ["one", "two {0}"]
    assert outcome.characters == 10


@pytest.mark.parametrize(
    ("provider", "language", "code"),
    [
        ("amazon", "zh-Hans", "zh"),
        ("amazon", "zh-Hant", "zh-TW"),
        ("amazon", "nb", "no"),
        ("amazon", "fil", "tl"),
        ("azure", "zh-Hans", "zh-Hans"),
        ("azure", "sr", "sr-Cyrl"),
        ("azure", "es-MX", "es"),
        ("libre", "zh-Hant", "zh-Hant"),
        ("libre", "pt", "pt-BR"),
        ("libre", "pt-PT", "pt"),
    ],
)
def test_languages_go_by_the_providers_codes(service, provider, language, code):
    assert translate(service, provider, ["hi"], language).translations == {"hi": f"{code}: HI"}


def test_an_older_libretranslate_gets_its_older_codes(service):
    service.libre_languages = ["en", "zh", "zt"]
    assert translate(service, "libre", ["hi"], "zh-Hant").translations == {"hi": "zt: HI"}


@every_provider
def test_the_longest_message_is_cut_to_the_providers_limit(service, provider):
    service.rewrite = lambda text, _: text.replace("𠮷", "吉")
    text = "".join(f"{'𠮷' * 95}{n:04}。" for n in range(200))
    assert translate(service, provider, [text]).translations == {text: text.replace("𠮷", "吉")}


def test_azure_takes_many_texts_a_call_and_its_region(service):
    texts = [f"text {n}" for n in range(250)]
    outcome = translate(service, "azure", texts, translator_region="westeurope")
    assert outcome.translations == {text: f"es: {text.upper()}" for text in texts}
    assert [call.headers["Ocp-Apim-Subscription-Region"] for call in service.calls] == [
        "westeurope"
    ] * 3


@pytest.mark.parametrize(
    ("provider", "busy"),
    [
        ("amazon", (429, {"__type": "TooManyRequestsException"})),
        ("azure", (429, {"error": {"code": 429000}})),
        ("azure", (503, {"error": {"code": 503000}})),
        ("libre", (429, {"error": "Slowdown"})),
    ],
)
def test_a_busy_provider_gets_a_second_try(service, provider, busy):
    service.replies = [busy]
    assert translate(service, provider, ["hi"]).translations == {"hi": "es: HI"}


@pytest.mark.parametrize(
    ("provider", "reply"),
    [
        ("amazon", (400, {"__type": "UnsupportedLanguagePairException"})),
        ("amazon", (400, {"__type": "AccessDeniedException"})),
        ("azure", (403, {"error": {"code": 403001}})),
        ("azure", (429, {}, {"Retry-After": "60"})),
        ("azure", (200, [])),
        ("azure", (200, [{"translations": []}])),
        ("libre", (400, {"error": "Please contact the server operator to get an API key"})),
        ("libre", (200, "<html>")),
        ("libre", (307, {}, {"Location": "/translate"})),
    ],
)
def test_a_refusal_is_final_and_costs_nothing(service, provider, reply):
    service.replies = [reply]
    assert translate(service, provider, ["hi"]) == ({}, 0)
    assert len(service.calls) == 1


def test_a_refused_text_holds_up_no_other(service):
    service.replies = [(400, {"error": "Invalid request"})]
    assert len(translate(service, "libre", [f"text {n}" for n in range(20)]).translations) == 19


def test_a_provider_that_is_down_is_not_asked_for_every_text(service):
    texts = [f"text {n}" for n in range(100)]
    assert translate(service, "libre", texts, translator_key="wrong").translations == {}
    assert len(service.calls) <= 8


def test_a_server_that_is_gone_fails_quietly():
    with translators() as gone:
        pass
    assert translate(gone, "libre", ["hi"]) == ({}, 0)


def test_amazon_is_asked_again_with_its_doubtful_guess(service):
    doubt = {"__type": "DetectedLanguageLowConfidenceException", "DetectedLanguageCode": "it"}
    service.replies = [(400, doubt)]
    assert translate(service, "amazon", ["ciao"]).translations == {"ciao": "es: CIAO"}
    assert [call.body["SourceLanguageCode"] for call in service.calls] == ["auto", "it"]


def test_placeholders_are_withheld_from_a_provider_that_garbles_them(service):
    service.rewrite = lambda text, _: text.upper().replace("{", "(")
    outcome = translate(service, "libre", ["ask @ana about `x` now"])
    assert list(outcome.translations.values()) == ["ASK @ana ABOUT `x` NOW"]


@pytest.mark.parametrize("answer", ["", "la " * 500])
def test_an_empty_or_runaway_translation_is_a_failure(service, answer):
    service.rewrite = lambda *_: answer
    assert translate(service, "azure", ["hi"]).translations == {}


def test_what_is_ready_in_time_is_returned_without_the_rest(service):
    released = threading.Event()
    service.rewrite = lambda text, _: "rápido" if text == "quick" else str(released.wait(30))
    outcome = translate(service, "libre", ["quick", "slow"], translator_timeout=1.5)
    released.set()
    assert outcome == ({"quick": "rápido"}, 9)


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"translator": "azure"}, "WESCHEDULE_TRANSLATOR_KEY"),
        ({"translator": "libre"}, "WESCHEDULE_TRANSLATOR_URL"),
        ({"translator": "libre", "translator_url": "localhost"}, "WESCHEDULE_TRANSLATOR_URL"),
    ],
)
def test_half_a_provider_is_refused_at_start(settings, named):
    with pytest.raises(SetupError, match=named):
        Settings.from_environment(**settings)
