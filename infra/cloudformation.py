"""Apply and delete one stack, from whatever state an earlier attempt left it in."""

import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from botocore.exceptions import ClientError

from chalicelib.domain.core.errors import SetupError

if TYPE_CHECKING:
    from mypy_boto3_cloudformation import CloudFormationClient
    from mypy_boto3_cloudformation.type_defs import (
        ParameterTypeDef,
        StackEventTypeDef,
        StackTypeDef,
    )

TEMPLATES = Path(__file__).parent / "stacks"

# CloudFormation can do nothing with such a stack but delete it.
_DEAD = ("CREATE_FAILED", "ROLLBACK_COMPLETE", "ROLLBACK_FAILED", "DELETE_FAILED")
_LONGEST_PAUSE_SECONDS = 5.0


class Stack:
    def __init__(
        self, client: "CloudFormationClient", name: str, report: Callable[[str], None]
    ) -> None:
        self._client = client
        self.name = name
        self._report = report
        self._seen: set[str] = set()
        self._failures: list[str] = []

    def exists(self) -> bool:
        stack = self._describe()
        return stack is not None and stack["StackStatus"] != "ROLLBACK_COMPLETE"

    def outputs(self) -> dict[str, str]:
        stack = self._describe()
        outputs = stack.get("Outputs", []) if stack else []
        return {output["OutputKey"]: output["OutputValue"] for output in outputs}

    def parameters(self) -> dict[str, str]:
        stack = self._describe()
        parameters = stack.get("Parameters", []) if stack else []
        return {one["ParameterKey"]: one["ParameterValue"] for one in parameters}

    def apply(self, template: str, parameters: Mapping[str, str]) -> dict[str, str]:
        """Create or update the stack, and return its outputs."""
        self._seen.update(event["EventId"] for event in self._events())
        status = self._settle()
        if status == "UPDATE_ROLLBACK_FAILED":
            self._client.continue_update_rollback(StackName=self.name)
            status = self._settle()
        if status in _DEAD:
            self.delete()
            status = None
        self._failures.clear()
        if self._submit(template, parameters, new=status is None):
            self._require("CREATE_COMPLETE", "UPDATE_COMPLETE")
        return self.outputs()

    def delete(self) -> None:
        self._seen.update(event["EventId"] for event in self._events())
        if self._settle() is not None:
            self._client.delete_stack(StackName=self.name)
            self._require(None)

    def _submit(self, template: str, parameters: Mapping[str, str], *, new: bool) -> bool:
        """False if the stack is as it should be already."""
        listed: list[ParameterTypeDef] = [
            {"ParameterKey": key, "ParameterValue": value} for key, value in parameters.items()
        ]
        submit = self._client.create_stack if new else self._client.update_stack
        try:
            submit(
                StackName=self.name,
                TemplateBody=(TEMPLATES / template).read_text(),
                Parameters=listed,
                Capabilities=["CAPABILITY_IAM"],
            )
        except ClientError as error:
            if "No updates are to be performed" in str(error):
                return False
            raise
        return True

    def _require(self, *wanted: str | None) -> None:
        status = self._settle()
        if status not in wanted:
            # The first failure is the cause; the others were cancelled because of it.
            cause = self._failures[0] if self._failures else "see its events in CloudFormation"
            raise SetupError(f"The stack {self.name} ended as {status}: {cause}")

    def _settle(self) -> str | None:
        """Report events until nothing is in progress. None means that there is no stack."""
        pause = 0.1
        while stack := self._describe():
            self._report_news()
            if not stack["StackStatus"].endswith("_IN_PROGRESS"):
                return stack["StackStatus"]
            time.sleep(pause)
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)
        return None

    def _report_news(self) -> None:
        for event in reversed(self._events()):
            if event["EventId"] in self._seen:
                continue
            self._seen.add(event["EventId"])
            resource, status = event["LogicalResourceId"], event["ResourceStatus"]
            if status.endswith("_FAILED"):
                self._failures.append(f"{resource}: {event.get('ResourceStatusReason')}")
            if resource != self.name and not status.endswith("_IN_PROGRESS"):
                self._report(f"{resource}: {status.lower().replace('_', ' ')}")

    def _events(self) -> list["StackEventTypeDef"]:
        try:
            return self._client.describe_stack_events(StackName=self.name)["StackEvents"]
        except ClientError as error:
            if "does not exist" in str(error):
                return []
            raise

    def _describe(self) -> "StackTypeDef | None":
        try:
            stack = self._client.describe_stacks(StackName=self.name)["Stacks"][0]
        except ClientError as error:
            if "does not exist" in str(error):
                return None
            raise
        return None if stack["StackStatus"] == "DELETE_COMPLETE" else stack
