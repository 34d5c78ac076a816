import fastmcs


def cuts(paths):
    return fastmcs.cut_sets_from_paths(paths)
