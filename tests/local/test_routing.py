import pytest

from chalicelib.local.routing import Router

ROUTER = Router(
    ["/groups", "/groups/mine", "/groups/{gid}", "/groups/{gid}/topics/{topic}", "/{proxy+}"]
)


@pytest.mark.parametrize(
    ("path", "route", "parameters"),
    [
        ("/groups", "/groups", {}),
        ("/groups/", "/groups", {}),
        ("/groups/mine", "/groups/mine", {}),
        ("/groups/7", "/groups/{gid}", {"gid": "7"}),
        ("/groups/mine/topics/a", "/groups/{gid}/topics/{topic}", {"gid": "mine", "topic": "a"}),
        (
            "/groups/7/topics/a%2Fb%25",
            "/groups/{gid}/topics/{topic}",
            {"gid": "7", "topic": "a%2Fb%25"},
        ),
        ("/groups//topics/a", "/{proxy+}", {"proxy": "groups//topics/a"}),
        ("/groups/7/topics", "/{proxy+}", {"proxy": "groups/7/topics"}),
        ("/", "/{proxy+}", {"proxy": ""}),
    ],
)
def test_a_path_finds_its_most_specific_route(path, route, parameters):
    assert ROUTER.match(path) == (route, parameters)


def test_without_a_greedy_route_an_unknown_path_finds_nothing():
    assert Router(["/groups"]).match("/rooms") is None
