"""Whether a command is about a network or a fault tree, and whether its options fit that."""

from fastmcs.cli.arguments import TREE_GROUP, Options
from fastmcs.errors import InputError
from fastmcs.trees.loading import is_a_fault_tree

FOR_BOTH = """topology engine timeout format output count max_order by_order top times cut help"""


def is_about_a_tree(options: Options) -> bool:
    if not hasattr(options, "top_gate"):
        return False
    is_a_tree = is_a_fault_tree(options.topology)
    for group in options.own_parser._action_groups:
        for action in group._group_actions:
            is_for_trees = group.title == TREE_GROUP
            if action.dest in FOR_BOTH.split() or is_for_trees == is_a_tree:
                continue
            if (value := getattr(options, action.dest)) != action.default:
                given = action.option_strings[0] if action.option_strings else f"The end {value!r}"
                meant, actual = (
                    ("network", "fault tree") if is_a_tree else ("fault tree", "network")
                )
                raise InputError(
                    f"{given} is for a {meant}, and {options.topology} is read as a {actual}. "
                    "Leave it out."
                )
    return is_a_tree
