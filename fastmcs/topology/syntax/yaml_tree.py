"""YAML without guessing types, which would turn a node called NO into False, and 01 into 1."""

import re
from typing import Any

import yaml

from fastmcs.topology.document import TOO_DEEP, Document


class _RepeatedKey(yaml.MarkedYAMLError):
    pass


class _TextLoader(yaml.SafeLoader):
    yaml_implicit_resolvers = {"<": yaml.SafeLoader.yaml_implicit_resolvers["<"]}  # noqa: RUF012

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [key.value for key, _ in node.value]
        for i, (key, _) in enumerate(node.value):
            if key.value in keys[:i]:
                problem = f"the key {key.value!r} stands twice. Keep one, or join them into one."
                raise _RepeatedKey(problem=problem, problem_mark=key.start_mark)
        return super().construct_mapping(node, deep)


def parse(document: Document) -> Any:
    text = document.text.replace("\xa0", " ")
    if text.lstrip().startswith("{"):  # JSON, which unlike YAML may be indented with tabs
        text = re.sub(r'("(?:[^"\\]|\\.)*")|\t', lambda found: found[1] or " ", text)
    try:
        return yaml.load(text, _TextLoader)
    except yaml.MarkedYAMLError as error:
        hint = "Indent with spaces, and put quotes around text that holds any of : , [ ] { } # *"
        line = error.problem_mark.line + 1 if error.problem_mark else None
        problem = error.problem if isinstance(error, _RepeatedKey) else f"{error.problem}. {hint}"
        raise document.error(str(problem), line) from None
    except (yaml.YAMLError, ValueError) as error:
        raise document.error(str(error)) from None
    except RecursionError:
        raise document.error(TOO_DEEP) from None
