import pytest


@pytest.fixture
def dynamodb_store(dynamodb_over_http):
    """The store's own tests take no short cut."""
    return dynamodb_over_http
