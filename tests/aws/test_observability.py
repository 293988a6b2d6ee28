import json
import logging
import sys

from chalicelib.observability import count, logger
from tests.support.templates import properties


def test_a_logged_error_keeps_its_frames_and_types_but_not_what_it_quotes():
    address = "https://hooks.example/" + "t0ken"
    try:
        try:
            raise ConnectionError(address)
        except ConnectionError as error:
            raise ValueError(address) from error
    except ValueError:
        record = logging.makeLogRecord({"msg": "Failed", "exc_info": sys.exc_info()})
    line = logger.registered_formatter.format(record)
    assert address not in line
    for clue in ("ValueError", "ConnectionError", "test_observability.py"):
        assert clue in json.loads(line)["exception"]


def test_a_metric_is_the_one_that_its_alarm_watches(monkeypatch, capsys):
    monkeypatch.setenv("AWS_LAMBDA_FUNCTION_NAME", "weschedule-prod-stream")
    monkeypatch.setenv("WESCHEDULE_STAGE", "${Stage}")
    count("FailedDeliveries")
    line = json.loads(capsys.readouterr().out)
    (emitted,) = line["_aws"]["CloudWatchMetrics"]
    alarm = properties("wiring", "FailedDeliveries")
    assert emitted["Namespace"] == alarm["Namespace"]
    assert line[alarm["MetricName"]] == [1]
    assert [{"Name": n, "Value": line[n]} for n in emitted["Dimensions"][0]] == alarm["Dimensions"]


def test_off_lambda_a_metric_prints_nothing(capsys):
    count("FailedJobs")
    assert capsys.readouterr().out == ""
