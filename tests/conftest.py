"""The fixtures that every test shares. A test that uses `site` runs on both stores."""

import gc
import os
from uuid import uuid4

import boto3
import pytest
from hypothesis import settings

from chalicelib.domain.accounts.accounts import SiteRole
from chalicelib.repos.store.dynamodb import DynamoDbStore, create_table
from chalicelib.repos.store.sqlite import SqliteStore
from tests.support.emulator import emulator, skip_http
from tests.support.groups import Team
from tests.support.site import Site

pytest_plugins = ["tests.support.iam"]

for name in [name for name in os.environ if name.startswith(("WESCHEDULE_", "AWS_"))]:
    del os.environ[name]
os.environ.update(
    AWS_ACCESS_KEY_ID="testing",
    AWS_SECRET_ACCESS_KEY="testing",
    AWS_DEFAULT_REGION="us-east-1",
    AWS_EC2_METADATA_DISABLED="true",
    AWS_ENDPOINT_URL="http://127.0.0.1:9",
)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

gc.set_threshold(20_000)


def pytest_collection_finish():
    """What has been imported stays, so the garbage collector need not walk it again and again."""
    gc.freeze()


@pytest.fixture(autouse=True)
def _short_environment():
    """Each Chalice app adds its name to this, and botocore sends it all as a header."""
    os.environ.pop("AWS_EXECUTION_ENV", None)


@pytest.fixture(scope="session")
def aws():
    """From here on, every AWS client talks to moto. Returns its endpoint."""
    with emulator() as endpoint, pytest.MonkeyPatch.context() as patch:
        patch.setenv("AWS_ENDPOINT_URL", endpoint)
        yield endpoint


@pytest.fixture(scope="session")
def _dynamodb(aws):
    # Making a client is slow, so one store serves every test, and the table is what is renewed.
    name = f"test-{uuid4().hex}"
    client = boto3.client("dynamodb")
    create_table(name)
    described = client.describe_table(TableName=name)["Table"]
    client.delete_table(TableName=name)
    index = described["GlobalSecondaryIndexes"][0]
    definition = {
        **{key: described[key] for key in ("TableName", "KeySchema", "AttributeDefinitions")},
        "GlobalSecondaryIndexes": [{k: index[k] for k in ("IndexName", "KeySchema", "Projection")}],
        "StreamSpecification": described["StreamSpecification"],
        "BillingMode": "PAY_PER_REQUEST",
    }
    return client, definition, skip_http(DynamoDbStore(name)), DynamoDbStore(name)


@pytest.fixture
def table(_dynamodb):
    """The name of an empty table on moto."""
    client, definition, *_ = _dynamodb
    client.create_table(**definition)
    yield definition["TableName"]
    client.delete_table(TableName=definition["TableName"])


@pytest.fixture
def dynamodb_store(_dynamodb, table):
    return _dynamodb[2]


@pytest.fixture
def dynamodb_over_http(_dynamodb, table):
    """The same store with all of botocore under it: signing, sending, retrying and parsing."""
    return _dynamodb[3]


@pytest.fixture
def sqlite_store(tmp_path):
    store = SqliteStore(tmp_path / "weschedule.sqlite3")
    yield store
    store.close()


@pytest.fixture(params=["sqlite", "dynamodb"])
def store(request):
    return request.getfixturevalue(f"{request.param}_store")


@pytest.fixture
def site(store, tmp_path):
    return Site(store, tmp_path)


@pytest.fixture
def sqlite_site(sqlite_store, tmp_path):
    """For what cannot depend on the store."""
    return Site(sqlite_store, tmp_path)


@pytest.fixture
def visitor(site):
    return site.visitor()


@pytest.fixture
def admin(site):
    return site.person("admin", SiteRole.ADMIN)


@pytest.fixture
def outsider(site):
    return site.person("outsider")


@pytest.fixture
def owner(site):
    return site.person("owner")


@pytest.fixture
def team(owner):
    return Team(owner)


@pytest.fixture
def manager(site, team):
    return team.add(site.person("manager"), "manager")


@pytest.fixture
def member(site, team):
    return team.add(site.person("member"))


@pytest.fixture
def observer(site, team):
    return team.add(site.person("observer"), "observer")
