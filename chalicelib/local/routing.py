"""Lambda routes requests too, so the router is with the API."""

from chalicelib.api.http.routing import Match as Match
from chalicelib.api.http.routing import Router as Router
