"""Mail through Amazon SES."""

from typing import Any

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError, ConnectTimeoutError, ReadTimeoutError

from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.text import excerpt
from chalicelib.notify.errors import Rejected, SendError, TimedOut
from chalicelib.notify.mail.message import Mail, Mailer, over_the_limit
from chalicelib.settings import Settings

# The job does the retrying. SES takes no idempotency token, so each blind retry may send again.
_CONFIG = Config(connect_timeout=3, read_timeout=10, retries={"total_max_attempts": 1})


class SesMailer(Mailer):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        name = settings.ses_configuration_set
        self._reporting: dict[str, Any] = {"ConfigurationSetName": name} if name else {}
        try:
            # boto3's default session must not be shared by threads.
            self.client = boto3.Session().client("sesv2", config=_CONFIG)
        except BotoCoreError as error:
            raise SetupError(f"Cannot use SES: {error}") from None

    def send(self, mail: Mail) -> None:
        if not mail.recipient.isascii():
            raise Rejected("SES cannot send to an address with non-ASCII letters before the @.")
        try:
            self.client.send_email(
                Destination={"ToAddresses": [mail.recipient]},
                Content={"Raw": {"Data": mail.as_bytes(self.sender)}},
                **self._reporting,
            )
        except ClientError as error:
            raise _refusal(error) from None
        except (ConnectTimeoutError, ReadTimeoutError):
            raise TimedOut("SES did not answer in time.") from None
        except BotoCoreError as error:
            raise SendError(f"Cannot reach SES: {type(error).__name__}.") from None


def _refusal(error: ClientError) -> SendError:
    code = error.response["Error"].get("Code", "")
    message = error.response["Error"].get("Message", "")
    status = error.response["ResponseMetadata"]["HTTPStatusCode"]
    reason = f"SES answered {code}: {excerpt(message, 200)}"
    if status == 429 or code in {"LimitExceededException", "ThrottlingException"}:
        return over_the_limit(reason)
    return SendError(reason) if status >= 500 else Rejected(reason)
