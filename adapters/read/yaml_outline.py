"""A YAML file's structure with its line numbers, within limits, before Cantera reads it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from gibbsplug.species.source import place

from .text import FileError

MAX_ALIASED_NODES = 1_000_000  # what aliases may add to a file once they are expanded
MAX_DEPTH = 50


@dataclass(slots=True)
class Node:
    """`value` is text, a list of nodes, or a dict of them. Nothing is turned into a boolean."""

    value: Any
    line: int
    size: int = 1

    def get(self, key: str) -> Node | None:
        found: Node | None = self.value.get(key) if isinstance(self.value, dict) else None
        return found

    def text(self, key: str) -> str:
        node = self.get(key)
        return node.value if node and isinstance(node.value, str) else ""

    def items(self, key: str) -> list[Node]:
        node = self.get(key)
        return node.value if node and isinstance(node.value, list) else []


def outline(text: str, file: str) -> Node:
    stack: list[tuple[Node, str | None]] = [(Node([], 1), None)]
    anchors: dict[str, Node] = {}
    aliased = 0
    try:
        for event in YAML(typ="safe").parse(text):
            line = event.start_mark.line + 1 if event.start_mark else 1
            anchor = getattr(event, "anchor", None)
            if isinstance(event, events.CollectionStartEvent):
                stack.append((Node([], line), anchor))
                if len(stack) > MAX_DEPTH:
                    raise FileError(
                        f"{place(file, line)}: the YAML nests deeper than the limit of {MAX_DEPTH}"
                    )
                continue
            if isinstance(event, events.ScalarEvent):
                node = Node(event.value, line)
            elif isinstance(event, events.AliasEvent):
                if anchor not in anchors:
                    raise FileError(
                        f"{place(file, line)}: the alias *{anchor} refers to nothing before it"
                    )
                node, anchor = anchors[anchor], None
                aliased += node.size
                if aliased > MAX_ALIASED_NODES:
                    raise FileError(
                        f"{place(file, line)}: the aliases expand past the limit of {MAX_ALIASED_NODES:,} nodes"
                    )
            elif isinstance(event, events.CollectionEndEvent):
                node, anchor = stack.pop()
                if isinstance(event, events.MappingEndEvent):
                    node.value = {
                        str(k.value): v
                        for k, v in zip(node.value[::2], node.value[1::2], strict=False)
                    }
            else:
                continue
            if anchor:
                anchors[anchor] = node
            stack[-1][0].value.append(node)
            stack[-1][0].size += node.size
    except YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
        raise FileError(
            f"{place(file, mark.line + 1 if mark else 1)}: this is not valid YAML: {problem}"
        ) from None
    documents = stack[0][0].value
    if len(documents) != 1 or not isinstance(documents[0].value, dict):
        raise FileError(
            f"{place(file, 1)}: a Cantera file is one YAML mapping, with a list under species"
        )
    root: Node = documents[0]
    return root
