"""States that an earlier attempt may leave a stack in, and that the emulator does not reach."""

import boto3
import pytest
from botocore.stub import Stubber

from chalicelib.domain.core.errors import SetupError
from infra import cloudformation
from infra.cloudformation import Stack

OUTPUT = {"OutputKey": "Table", "OutputValue": "weschedule-prod"}


@pytest.fixture
def aws_says(monkeypatch):
    """A stack that goes through these statuses, one a look, and expects these calls."""
    client = boto3.client("cloudformation")
    monkeypatch.setattr(cloudformation.time, "sleep", lambda _seconds: None)
    monkeypatch.setattr(client, "describe_stack_events", lambda **_: {"StackEvents": []})

    def aws_says(*script):
        for line in script:
            if line.isupper():
                stack = {"StackName": "s", "CreationTime": "2027-01-04", "StackStatus": line}
                stubs.add_response("describe_stacks", {"Stacks": [{**stack, "Outputs": [OUTPUT]}]})
            else:
                stubs.add_response(line, {})
        return Stack(client, "s", print)

    with Stubber(client) as stubs:
        yield aws_says
        stubs.assert_no_pending_responses()


@pytest.mark.parametrize(
    "script",
    [
        "CREATE_IN_PROGRESS CREATE_COMPLETE update_stack UPDATE_COMPLETE",
        "UPDATE_ROLLBACK_FAILED continue_update_rollback UPDATE_ROLLBACK_IN_PROGRESS"
        " UPDATE_ROLLBACK_COMPLETE update_stack UPDATE_COMPLETE",
        "DELETE_FAILED DELETE_FAILED delete_stack DELETE_IN_PROGRESS DELETE_COMPLETE"
        " create_stack CREATE_COMPLETE",
    ],
)
def test_an_interrupted_attempt_is_taken_up(aws_says, script):
    stack = aws_says(*script.split(), script.split()[-1])
    assert stack.apply("data.yaml", {"Stage": "prod"}) == {"Table": "weschedule-prod"}


def test_an_update_that_is_rolled_back_is_a_failure(aws_says):
    stack = aws_says("UPDATE_COMPLETE", "update_stack", "UPDATE_ROLLBACK_COMPLETE")
    with pytest.raises(SetupError, match="ended as UPDATE_ROLLBACK_COMPLETE"):
        stack.apply("data.yaml", {})
