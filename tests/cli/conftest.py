import pytest
from click.testing import CliRunner

from chalicelib import discovery
from chalicelib.cli.base import weschedule
from chalicelib.observability import logger


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a command in this process, in an empty folder. Keywords are settings."""
    discovery.modules("chalicelib.cli")
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=None, **settings):
        variables = {f"WESCHEDULE_{name.upper()}": str(value) for name, value in settings.items()}
        words = [str(argument) for argument in arguments]
        return CliRunner().invoke(weschedule, words, stdin, variables, catch_exceptions=False)

    level = logger.log_level
    yield run
    logger.setLevel(level)
