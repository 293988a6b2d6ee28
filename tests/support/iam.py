"""A pytest plugin: a test fails if the app makes an AWS call that its Lambda's role forbids.

A call belongs to the jobs' role when a job made it, and to the API's when a route did. Calls by
fixtures and commands run with a maintainer's credentials, and are not judged.
"""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from functools import cache

import botocore.handlers
import pytest

from tests.support.templates import listed, properties

_ROLES = {
    ("chalicelib.actions.core.jobs", "run"): "JobsRole",
    ("chalice.app", "__call__"): "ApiRole",
}
_PREFIXES = {"sesv2": "ses"}
_ACTIONS = {
    "s3:CopyObject": ["s3:GetObject", "s3:PutObject"],
    "s3:CompleteMultipartUpload": ["s3:PutObject"],
    "s3:CreateMultipartUpload": ["s3:PutObject"],
    "s3:UploadPart": ["s3:PutObject"],
    "s3:DeleteObjects": ["s3:DeleteObject"],
    "s3:HeadBucket": ["s3:ListBucket"],
    "s3:HeadObject": ["s3:GetObject"],
    "s3:ListObjectsV2": ["s3:ListBucket"],
}
_TRANSACTION_PARTS = {"ConditionCheck": "ConditionCheckItem"}

_forbidden = set()
_pool_thread = threading.local()


def needs(service, operation, params):
    """The (action, resource) pairs that IAM checks for a call, in the templates' own terms."""
    name = f"{_PREFIXES.get(service, service)}:{operation}"
    actions = _ACTIONS.get(name, [name])
    if operation == "TransactWriteItems":
        parts = {part for item in params["TransactItems"] for part in item}
        actions = [f"dynamodb:{_TRANSACTION_PARTS.get(part, f'{part}Item')}" for part in parts]
    if params.get("SourceLanguageCode") == "auto":
        actions = [*actions, "comprehend:DetectDominantLanguage"]
    return {(action, _resource(action, params)) for action in actions}


def _resource(action, params):
    service = action.partition(":")[0]
    arn = f"arn:${{AWS::Partition}}:{service}:${{AWS::Region}}:${{AWS::AccountId}}"
    if service == "dynamodb":
        index = f"/index/{params['IndexName']}" if "IndexName" in params else ""
        return f"{arn}:table/${{Table}}{index}"
    if service == "s3":
        key = "/key" if "Key" in params or "Object" in action else ""
        return f"arn:${{AWS::Partition}}:s3:::${{AttachmentsBucket}}{key}"
    if service == "ses":
        return f"{arn}:identity/sender"
    if service == "secretsmanager":
        settings = f"{arn}:secret:weschedule/${{Stage}}/settings-AbC123"
        return (
            settings if params.get("SecretId", "").endswith("/settings") else "${SigningSecretArn}"
        )
    return "*"


@cache
def allows(role, action, resource):
    attached = properties("roles", role)
    shared = [properties("roles", arn.strip("${}")) for arn in attached["ManagedPolicyArns"]]
    return any(
        statement["Effect"] == "Allow"
        and action in listed(statement["Action"])
        and any(fnmatchcase(resource, pattern) for pattern in listed(statement["Resource"]))
        for policy in attached["Policies"] + shared
        for statement in policy["PolicyDocument"]["Statement"]
    )


def _calling_role():
    frame = sys._getframe()
    while frame := frame.f_back:
        if role := _ROLES.get((frame.f_globals.get("__name__"), frame.f_code.co_name)):
            return role
    return getattr(_pool_thread, "role", None)


def _submit_with_role(pool, work, /, *args, _submit=ThreadPoolExecutor.submit, **kwargs):
    """A pool thread's stack does not show who gave it the work."""
    role = _calling_role()

    def in_role():
        _pool_thread.role = role
        return work(*args, **kwargs)

    return _submit(pool, in_role)


def _judge(params, model, **_):
    if role := _calling_role():
        for action, resource in needs(model.service_model.service_name, model.name, params):
            if not allows(role, action, resource):
                _forbidden.add(f"{role} may not do {action} on {resource}")


def take_forbidden():
    found = sorted(_forbidden)
    _forbidden.clear()
    return found


botocore.handlers.BUILTIN_HANDLERS.append(("before-parameter-build", _judge))
ThreadPoolExecutor.submit = _submit_with_role


@pytest.fixture(autouse=True)
def _aws_calls_are_allowed():
    yield
    if found := take_forbidden():
        pytest.fail(f"{'; '.join(found)}. See infra/stacks/roles.yaml.")
