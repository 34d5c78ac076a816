"""`fastmcs info`, `list`, `init` and `compare`."""

import json
import shlex
import sys
import textwrap
from typing import Any

import fastmcs
from fastmcs.cli.arguments import Options
from fastmcs.cli.inputs import chosen_format, read_inputs
from fastmcs.report.writers import rows_of, write_rows
from fastmcs.wording import printable

MOST_SHOWN = 60
MORE = (
    "\n`fastmcs list topohub` shows hundreds more. "
    "sndlib:NAME, zoo:NAME and phynwinfo:NAME fetch originals."
)


def info(options: Options) -> None:
    graph, groups = read_inputs(options)
    show_facts(fastmcs.describe(graph, groups=groups), options)


def show_facts(facts: dict[str, Any], options: Options) -> None:
    if options.format == "json":
        print(json.dumps(facts, ensure_ascii=False, indent=2))
        return
    if "first_links" in facts:
        links = (fastmcs.Link(*ends, directed=facts["directed"]) for ends in facts["first_links"])
        facts["first_links"] = list(map(str, links))
    notes = [("note", note) for note in facts.pop("notes")]
    for key, value in [*facts.items(), *notes]:
        print(
            textwrap.fill(
                printable(_shown(value)),
                90,
                initial_indent=f"{key.replace('_', ' '):21}",
                subsequent_indent=" " * 21,
                break_long_words=False,
                break_on_hyphens=False,
            )
        )


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        value = [f"{name} ({count})" for name, count in value.items()]
    if not isinstance(value, list):
        return str(value)
    if len(value) > MOST_SHOWN:
        more = f"and {len(value) - MOST_SHOWN:,} more (--format json has all)"
        return ", ".join([*map(str, value[:MOST_SHOWN]), more])
    return ", ".join(map(str, value)) or "none"


def listing(options: Options) -> None:
    form = chosen_format(options.format, options.output)
    write_rows(*rows_of(fastmcs.list_topologies(options.pattern)), form, options.output)
    if form == "table" and not options.pattern:
        print(MORE, file=sys.stderr)


def init(options: Options) -> None:
    fastmcs.create_study(options.folder)
    print(f"Made {options.folder}. Choose topologies in its config.yaml, then:")
    print(f"  cd {shlex.quote(str(options.folder))} && snakemake --cores 6")


def compare(options: Options) -> int:
    comparison = fastmcs.compare_results(options.a, options.b)
    print(comparison)
    return 0 if comparison.answers_agree else 1
