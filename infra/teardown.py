"""Remove a stage. Every step is safe to repeat."""

from contextlib import suppress
from pathlib import Path

from infra import buckets, chalice_project, gateway
from infra.account import Account
from infra.progress import step


def remove_site(project: Path, account: Account) -> None:
    with step("Disconnecting the domain, the stream and the alarms"):
        account.stack("wiring").delete()
    with step("Running chalice delete"):
        gateway.only_api(account)
        chalice_project.recall_deployed(project, account)
        chalice_project.run(project, "delete", "--stage", account.stage.name)
    with step("Removing CloudFront, DNS, certificates, mail, roles and logs"):
        if bucket := account.stack("site").outputs().get("WebBucket"):
            s3 = account.session.client("s3")
            with suppress(s3.exceptions.NoSuchBucket):
                buckets.empty(s3, bucket)
        for name in ("site", "certificate", "mail", "bounces", "roles"):
            account.stack(name).delete()


def remove_data(account: Account) -> None:
    """The stack would retain these, and goes last because only it knows their names."""
    with step("Deleting the table, the attachments and the secrets"):
        stack = account.stack("data")
        if data := stack.outputs():
            s3 = account.session.client("s3")
            with suppress(s3.exceptions.NoSuchBucket):
                buckets.empty(s3, data["AttachmentsBucket"])
                s3.delete_bucket(Bucket=data["AttachmentsBucket"])
            dynamodb = account.session.client("dynamodb")
            with suppress(dynamodb.exceptions.ResourceNotFoundException):
                dynamodb.delete_table(TableName=data["Table"])
            secrets = account.session.client("secretsmanager")
            with suppress(secrets.exceptions.ResourceNotFoundException):
                secrets.delete_secret(
                    SecretId=data["SigningSecretArn"], ForceDeleteWithoutRecovery=True
                )
        stack.delete()
