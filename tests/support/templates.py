"""The CloudFormation templates as plain data. `!Sub a-${B}` reads as the text `a-${B}`."""

import re
from functools import cache
from pathlib import Path

import yaml

STACKS = Path(__file__).parents[2] / "infra" / "stacks"


class _Loader(yaml.SafeLoader):
    def construct_function(self, name, node):
        if isinstance(node, yaml.SequenceNode):
            return {name: self.construct_sequence(node, deep=True)}
        return node.value if name == "Sub" else f"${{{node.value}}}"


_Loader.add_multi_constructor("!", _Loader.construct_function)


@cache
def resources(stack):
    return yaml.load((STACKS / f"{stack}.yaml").read_text(), _Loader)["Resources"]


def properties(stack, name):
    return resources(stack)[name]["Properties"]


def listed(value):
    """IAM takes one value or a list of them."""
    return value if isinstance(value, list) else [value]


def cloudfront_takes_for_a_file(path):
    pattern = re.search(r"= /(.+)/\.test", properties("site", "DeepLinks")["FunctionCode"])[1]
    return bool(re.search(pattern, path))
