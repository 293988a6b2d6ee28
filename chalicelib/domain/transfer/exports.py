"""What callers send to get a spreadsheet."""

from typing import Literal

from pydantic import Field

from chalicelib.domain.core.models import Form


class ExportOptions(Form):
    format: Literal["csv", "xlsx"] = Field(
        "csv",
        description="In a workbook text stays text. From CSV, a spreadsheet turns 007 into 7.",
    )
    separator: Literal["comma", "semicolon"] = Field(
        "comma", description="Excel expects semicolons where numbers have a decimal comma."
    )

    @property
    def delimiter(self) -> str:
        return "," if self.separator == "comma" else ";"
