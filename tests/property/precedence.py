"""The precedence rules of X resources, stated by brute force as the judge of the real thing."""
PASSED_OVER = 6


def placements(components, names, classes):
    """Every way to lay (is_loose, word) components on the levels, as the rank of each level."""
    if not components or not names:
        if not components and not names:
            yield ()
        return
    is_loose, word = components[0]
    for kind, fits in enumerate([names[0], classes[0], "?"]):
        if word == fits:
            yield from ((2 * kind + is_loose, *rest) for rest in placements(components[1:], names[1:], classes[1:]))
    if is_loose:
        yield from ((PASSED_OVER, *rest) for rest in placements(components, names[1:], classes[1:]))


def brute_force(entries, names, classes):
    ranked = [(rank, value) for components, value in entries.items() for rank in placements(components, names, classes)]
    return min(ranked)[1] if ranked else ""
