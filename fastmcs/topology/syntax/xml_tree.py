"""XML without namespaces, with line numbers, and safe against entities and deep nesting."""

import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import XMLParser

from fastmcs.topology.document import DEEPEST, TOO_DEEP, Document


def parse(document: Document) -> Element:
    class Builder(TreeBuilder):
        depth = 0

        def start(self, tag: str, attrs: dict[str, str], /) -> Element:
            at = parser.parser.CurrentLineNumber
            self.depth += 1
            if self.depth > DEEPEST:
                raise document.error(TOO_DEEP, at)
            return super().start(tag.rpartition("}")[2], attrs | {"#line": str(at)})

        def end(self, tag: str, /) -> Element:
            self.depth -= 1
            return super().end(tag.rpartition("}")[2])

    parser: Any = XMLParser(target=Builder())
    try:
        # The text is decoded already, whatever its declaration says.
        parser.feed(re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", document.text))
        root: Element = parser.close()
    except DefusedXmlException:
        problem = "it declares XML entities, which are not expanded. Remove its <!DOCTYPE>."
        raise document.error(problem, parser.parser.CurrentLineNumber) from None
    except ParseError as error:
        problem = f"the XML is broken or cut off ({str(error).partition(':')[0]})."
        raise document.error(problem, error.position[0]) from None
    return root


def line(element: Element) -> int:
    return int(element.attrib["#line"])
