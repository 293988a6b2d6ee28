"""What `make deploy` checks first, and how it recovers. `make rehearse` runs it whole."""

import shutil

import boto3
import pytest
from botocore.stub import ANY, Stubber

from chalicelib.aws import rest_api
from chalicelib.domain.core.errors import SetupError
from chalicelib.notify.mail import open_mailer
from chalicelib.settings import Settings
from infra import ROOT, gateway, plan, requirements
from infra.account import Account
from infra.deploy import Deployment

URL = "WESCHEDULE_URL=https://team.example.org\n"


@pytest.fixture
def read(tmp_path):
    (tmp_path / ".chalice").mkdir()
    shutil.copy(ROOT / ".chalice/config.json", tmp_path / ".chalice")

    def read(text, stage="prod"):
        (tmp_path / ".chalice/prod.env").write_text(text)
        return plan.read(tmp_path, stage)

    return read


def test_requirements_txt_is_what_pyproject_toml_asks_for():
    assert requirements.FILE.read_text() == requirements.pinned(), "Run `make requirements`."


def test_the_example_file_is_a_whole_plan(read):
    wanted = read((ROOT / ".chalice/stage.env.example").read_text())
    assert (wanted.domain, wanted.sender) == ("team.example.org", "weschedule@team.example.org")


def test_any_setting_is_passed_on_as_it_was_written(read):
    wanted = read(URL + 'WESCHEDULE_MAIL_FROM="Club ${X} <club@example.org>"')
    assert wanted.settings["mail_from"] == "Club ${X} <club@example.org>"
    assert wanted.sender == "club@example.org"


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("Club <Club@Example.ORG>", "Club@example.org"),
        ("club@Bücher.example", "club@xn--bcher-kva.example"),
    ],
)
def test_the_roles_allow_the_sender_as_mail_spells_it(read, written, sent):
    wanted = read(URL + f'WESCHEDULE_MAIL_FROM="{written}"')
    mailer = open_mailer(Settings.from_environment(**wanted.settings))
    assert wanted.sender == mailer.sender.addr_spec == sent


def test_a_region_that_cannot_translate_stops_the_deployment_at_once(
    read, aws, tmp_path, monkeypatch
):
    (tmp_path / "web/dist").mkdir(parents=True)
    (tmp_path / "web/dist/index.html").touch()
    monkeypatch.setenv("AWS_DEFAULT_REGION", "eu-west-3")
    boto3.client("route53").create_hosted_zone(Name="paris.example", CallerReference="paris")
    with pytest.raises(SetupError, match=r"eu-west-3 lacks Amazon Comprehend.*REGION.*eu-west-1"):
        Deployment(tmp_path, read("WESCHEDULE_URL=https://paris.example")).run()
    assert boto3.client("cloudformation").describe_stacks()["Stacks"] == []


@pytest.mark.parametrize(
    ("text", "stage", "complaint"),
    [
        (URL, "staging", "no stage staging"),
        (URL, "dev", r"Copy \.chalice/stage\.env\.example"),
        ("", "prod", "WESCHEDULE_URL"),
        ("WESCHEDULE_URL=http://team.example.org", "prod", "WESCHEDULE_URL"),
        ("WESCHEDULE_URL=https://team.example.org:8443", "prod", "WESCHEDULE_URL"),
        (URL + "WESCHEDULE_TRANSLATER=none", "prod", "WESCHEDULE_TRANSLATER .* not a setting"),
        (URL + "WESCHEDULE_TRANSLATOR=babel", "prod", "WESCHEDULE_TRANSLATOR"),
        (URL + "WESCHEDULE_TABLE=mine", "prod", "the deployment sets it"),
        (URL + "WESCHEDULE_MAIL=files", "prod", "Lambda keeps no files"),
        (URL + "WESCHEDULE_MAIL_FROM=nobody", "prod", "WESCHEDULE_MAIL_FROM"),
        (URL + "LOG_DAYS=31", "prod", "LOG_DAYS"),
        (URL + "ALARM_EMAIL=nobody", "prod", "ALARM_EMAIL"),
    ],
)
def test_a_mistake_is_named_before_anything_is_changed(read, text, stage, complaint):
    with pytest.raises(SetupError, match=complaint):
        read(text, stage)


def test_the_most_specific_zone_is_chosen(read, aws):
    route53 = boto3.client("route53")
    zones = {
        name: route53.create_hosted_zone(Name=name, CallerReference=name)["HostedZone"]["Id"]
        for name in ("example.org", "lab.example.org", "am.lab.example.org")
    }
    account = Account(read(URL).stage)
    assert zones["lab.example.org"].endswith("/" + account.hosted_zone("team.lab.example.org"))
    with pytest.raises(SetupError, match="no public Route 53 hosted zone"):
        account.hosted_zone("team.example.com")


def test_of_two_apis_the_deployed_one_stays(read, aws):
    account, client = Account(read(URL).stage), boto3.client("apigateway")
    spare, deployed = (client.create_rest_api(name=account.stage.prefix)["id"] for _ in range(2))
    root = client.get_resources(restApiId=deployed)["items"][0]["id"]
    method = {"restApiId": deployed, "resourceId": root, "httpMethod": "GET"}
    client.put_method(**method, authorizationType="NONE")
    client.put_integration(**method, type="MOCK")
    client.create_deployment(restApiId=deployed, stageName="api")
    with pytest.raises(SetupError, match=f"{spare}.*make deploy"):
        rest_api.find(client, account.stage)
    assert gateway.only_api(account) == rest_api.find(client, account.stage) == deployed
    client.delete_rest_api(restApiId=deployed)


def test_securing_the_api_fits_aws_model_and_waits_before_it_deploys(monkeypatch):
    client = boto3.client("apigateway")
    model = client.meta.service_model
    assert set(rest_api.SECURE_API) <= set(model.shape_for("RestApi").members)
    assert rest_api.SECURE_API["securityPolicy"] == "SecurityPolicy_TLS13_1_3_2025_09"
    assert rest_api.SECURE_API["securityPolicy"] in model.shape_for("SecurityPolicy").enum
    assert rest_api.SECURE_API["endpointAccessMode"] in model.shape_for("EndpointAccessMode").enum
    assert {"UPDATING", "PENDING"} < set(model.shape_for("ApiStatus").enum)

    secured = {**rest_api.SECURE_API, "disableExecuteApiEndpoint": True}
    monkeypatch.setattr(gateway.time, "sleep", lambda _seconds: None)
    with Stubber(client) as aws:
        for _ in range(2):
            aws.add_response("get_rest_api", {"securityPolicy": "TLS_1_0"})
        aws.add_response("update_rest_api", {}, {"restApiId": "a1", "patchOperations": ANY})
        aws.add_response("get_rest_api", {**secured, "apiStatus": "UPDATING"})
        aws.add_response("get_rest_api", {**secured, "apiStatus": "AVAILABLE"})
        aws.add_response("create_deployment", {}, {"restApiId": "a1", "stageName": "api"})
        aws.add_response("get_rest_api", secured)
        gateway.secure(client, "a1")
        aws.assert_no_pending_responses()
