"""The event that API Gateway sends for a request that came through CloudFront."""

import base64
import json

VIEWER, CLOUDFRONT = "203.0.113.7", "198.51.100.1"


def event(method, route, body=None, *, domain, headers=None, **parameters):
    """From a gateway that knows the route, as an earlier release's does."""
    return {
        "resource": route,
        "httpMethod": method,
        "headers": {
            "Host": domain,
            "X-Forwarded-For": f"{VIEWER}, {CLOUDFRONT}",
            **(headers or {}),
        },
        "multiValueQueryStringParameters": None,
        "pathParameters": {name: str(value) for name, value in parameters.items()} or None,
        "stageVariables": None,
        "body": None if body is None else base64.b64encode(json.dumps(body).encode()).decode(),
        "isBase64Encoded": body is not None,
        "requestContext": {
            "domainName": domain,
            "httpMethod": method,
            "identity": {"sourceIp": CLOUDFRONT},
            "path": "/api" + route.replace("+}", "}").format(**parameters),
            "requestId": "request-1",
            "resourcePath": route,
        },
    }


def proxied(method, path, body=None, **options):
    return event(method, "/{proxy+}", body, proxy=path.removeprefix("/"), **options)


def body_of(reply):
    return json.loads(base64.b64decode(reply["body"]))
