"""A stage's life, with the real artifact, on an emulator. Each test goes on from the last."""

import json
import zipfile
from importlib.util import source_hash

import boto3
import pytest
from websockets import InvalidStatus

from chalicelib.aws import rest_api
from chalicelib.doctor import cloud, examination, network
from chalicelib.doctor.findings import ok
from chalicelib.repos.store.dynamodb import DynamoDbStore
from infra import chalice_project
from infra.rehearsal.deployed import (
    STAGE,
    assert_a_post_is_heard,
    await_message,
    call,
    create_admin,
    invoke,
    sign_in,
    socket_of,
)
from tests.aws.test_bounces import bounce
from tests.support.gateway import body_of, proxied
from tests.support.server import wait_until
from tests.support.templates import cloudfront_takes_for_a_file

SCHEDULED = {
    "version": "0",
    "id": "1",
    "account": "0",
    "region": "eu-west-1",
    "source": "aws.events",
    "detail-type": "Scheduled Event",
    "detail": {},
    "resources": [],
    "time": "2027-01-04T09:00:00Z",
}

pytestmark = pytest.mark.usefixtures("account")


def items_in(prefix):
    partitions = [item.key.partition for item in DynamoDbStore(STAGE.prefix).scan()]
    return [partition for partition in partitions if partition.startswith(prefix)]


def items_of(gid):
    return items_in(f"GROUP#{gid}")


def make_and_delete_a_group():
    """Deleting takes effect at once, and leaves a job to remove the group's items."""
    token = sign_in()
    gid = call("POST", "/groups", {"name": "Choir"}, token=token)["gid"]
    assert items_of(gid)
    call("DELETE", f"/groups/{gid}", token=token)
    return gid


def switch(*, stream, schedule):
    functions, events = boto3.client("lambda"), boto3.client("events")
    listing = functions.list_event_source_mappings(FunctionName=STAGE.part("stream"))
    (mapping,) = listing["EventSourceMappings"]
    functions.update_event_source_mapping(UUID=mapping["UUID"], Enabled=stream)
    (events.enable_rule if schedule else events.disable_rule)(Name=STAGE.part("sweep-event"))


def stacks():
    listed = boto3.client("cloudformation").describe_stacks()["Stacks"]
    return [stack["StackName"] for stack in listed if stack["StackStatus"] != "DELETE_COMPLETE"]


def test_a_failed_deployment_names_its_cause(checkout):
    template = checkout.folder / "infra/stacks/roles.yaml"
    sound = template.read_text()
    template.write_text(sound.replace("ApiLogs.Arn", "ApiLogs.Mistake"))
    output = checkout.run("infra", "deploy", "prod", succeeds=False)
    template.write_text(sound)
    assert "The stack weschedule-prod-roles ended as ROLLBACK_COMPLETE: ApiRole" in output


def test_the_next_run_deploys_it_all(checkout):
    output = checkout.run("infra", "deploy", "prod")
    assert "WeSchedule is at https://team.example.org" in output
    assert "weschedule admin create USERNAME --email ADDRESS --stage prod" in output
    token = output.partition("https://team.example.org/first-admin#")[2].strip()
    assert call("POST", "/first-admin/check", {"token": token}) == {}
    assert STAGE.settings().translator == "none"


def test_the_zip_has_bytecode_and_nothing_local(checkout):
    (artifact,) = (checkout.folder / ".chalice/deployments").iterdir()
    names = zipfile.ZipFile(artifact).namelist()
    compiled = {
        name.replace("__pycache__/", "").partition(".")[0]
        for name in names
        if name.endswith(".pyc")
    }
    assert {"botocore/client", "chalice/app", "chalicelib/api/app", "pydantic/main"} <= compiled
    assert "GET /health" in json.loads(zipfile.ZipFile(artifact).read("routes.json"))
    assert not [name for name in names if name.startswith(("gunicorn", "rich", "moto"))]
    assert not [name for name in names if name.endswith(("index.html", ".env"))]
    assert artifact.stat().st_size < 50 * 1024**2, "Lambda takes no more in one request."


def test_the_web_app_is_in_its_bucket():
    site = boto3.client("cloudformation").describe_stacks(StackName=STAGE.part("site"))["Stacks"][0]
    (bucket,) = (one["OutputValue"] for one in site["Outputs"] if one["OutputKey"] == "WebBucket")
    s3 = boto3.client("s3")
    keys = [entry["Key"] for entry in s3.list_objects_v2(Bucket=bucket)["Contents"]]
    asset = next(key for key in keys if key.startswith("assets/"))
    assert [key for key in keys if not cloudfront_takes_for_a_file(f"/{key}")] == []
    assert s3.head_object(Bucket=bucket, Key="index.html")["CacheControl"] == "no-cache"
    assert "immutable" in s3.head_object(Bucket=bucket, Key=asset)["CacheControl"]


def test_the_first_admin_signs_in_to_the_packaged_api(checkout):
    create_admin(checkout)
    token = sign_in()
    assert call("GET", "/users", token=token)["admin"] is True


def test_the_default_endpoint_is_refused():
    request = proxied("GET", "/health", domain="a1.execute-api.eu-west-1.amazonaws.com")
    assert body_of(invoke(STAGE.prefix, request))["code"] == "wrong_domain"


def test_the_doctor_finds_aws_in_order(monkeypatch):
    # The site's name leads nowhere that the rehearsal may connect to.
    monkeypatch.setattr(network, "answers", ok)
    monkeypatch.setattr(network, "speaks_only_tls13", ok)
    found = dict(examination.findings(STAGE.settings()))
    assert {"Store", "Format", "Stream", "Live", "Lambda", "API", "CloudFront", "SES"} < set(found)
    assert "API domain" in found
    assert [finding for finding in found.values() if finding.verdict != "ok"] == []
    assert found["API TLS"].fact == "https://api.team.example.org"


def test_a_stream_record_reaches_its_handler():
    switch(stream=True, schedule=False)
    assert cloud.schedule(STAGE).verdict == "failed"
    gid = make_and_delete_a_group()
    wait_until(lambda: not items_of(gid), "the stream's function to remove the group")


def test_a_post_reaches_a_socket_while_no_job_runs():
    switch(stream=False, schedule=False)
    assert_a_post_is_heard(sign_in())


def test_a_socket_needs_cloudfront_and_ends_with_its_session():
    token = sign_in()
    with pytest.raises(InvalidStatus), socket_of(token, through_cloudfront=False):
        pass
    with socket_of(token) as socket:
        call("POST", "/auth/logout", token=token)
        await_message(socket, lambda message: message["type"] == "ended")
    wait_until(lambda: not items_in("CHANNEL#"), "the sockets to be forgotten")


def test_a_bounce_on_its_topic_reaches_the_owners_inbox():
    switch(stream=True, schedule=False)
    name = STAGE.settings().ses_configuration_set
    ses = boto3.client("sesv2").get_configuration_set_event_destinations(ConfigurationSetName=name)
    (destination,) = ses["EventDestinations"]
    assert destination["MatchingEventTypes"] == ["BOUNCE", "COMPLAINT"]
    report = json.dumps(bounce("ada@example.org"))
    boto3.client("sns").publish(**destination["SnsDestination"], Message=report)
    token = sign_in()
    wait_until(lambda: "MAIL_BOUNCED" in str(call("GET", "/notifications", token=token)))


def test_the_sweep_does_what_the_stream_missed():
    switch(stream=False, schedule=False)
    assert "disabled" in cloud.stream_mapping(STAGE, STAGE.prefix).fact
    gid = make_and_delete_a_group()
    assert items_of(gid)
    invoke(STAGE.part("sweep"), SCHEDULED)
    assert not items_of(gid)
    switch(stream=True, schedule=True)


def test_a_plain_chalice_deploy_ships_new_code_with_its_bytecode(checkout):
    source = checkout.folder / "chalicelib/__init__.py"
    source.write_text(source.read_text() + '\n__version__ = "rehearsed"\n')
    chalice_project.run(checkout.folder, "deploy", "--stage", "prod")
    assert call("GET", "/health")["version"] == "rehearsed"
    artifacts = (checkout.folder / ".chalice/deployments").iterdir()
    newest = zipfile.ZipFile(max(artifacts, key=lambda file: file.stat().st_mtime))
    (compiled,) = (
        name for name in newest.namelist() if name.startswith("chalicelib/__pycache__/__init__")
    )
    assert newest.read(compiled)[8:16] == source_hash(source.read_bytes())


def test_deploying_from_another_machine_mends_the_same_api(checkout):
    gateway = boto3.client("apigateway")
    api_id = rest_api.find(gateway, STAGE)
    assert cloud.api_policy(STAGE).verdict == "failed"  # See emulator_app.py.
    gateway.create_rest_api(name=STAGE.prefix)  # As an import that was sent twice leaves it.
    checkout.forget_deployments()
    assert "Reusing existing deployment package" in checkout.run("infra", "deploy", "prod")
    assert [api["id"] for api in gateway.get_rest_apis()["items"]] == [api_id]
    assert cloud.api_policy(STAGE).verdict == "ok"


def test_a_teardown_keeps_the_data_for_the_next_deployment(checkout):
    boto3.client("apigateway").create_rest_api(name=STAGE.prefix)
    checkout.forget_deployments()
    checkout.run("infra", "teardown", "prod", stdin="prod\n")
    assert stacks() == [STAGE.part("data")]
    assert boto3.client("lambda").list_functions()["Functions"] == []
    assert rest_api.find(boto3.client("apigateway"), STAGE) is None
    checkout.run("infra", "deploy", "prod")
    assert sign_in()


def test_a_teardown_deletes_the_data_only_when_told_twice(checkout):
    checkout.run("infra", "teardown", "prod", "--delete-data", stdin="yes\n", succeeds=False)
    assert call("GET", "/health")["status"] == "ok"
    checkout.run("infra", "teardown", "prod", "--delete-data", stdin="prod\n")
    assert stacks() == []
    assert boto3.client("dynamodb").list_tables()["TableNames"] == []
    assert boto3.client("s3").list_buckets()["Buckets"] == []
