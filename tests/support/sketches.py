"""Reading a workbook's sketch back from the points of its chart."""

from xlthermal.functions.sheet.drawing import Frame


def drawn(calculation, sketch, kind):
    """Each run of points of one kind that lies on the chart."""
    points = [(x, y) for (x,), (y,) in zip(calculation.value("sketch_x"), calculation.value("sketch_y"), strict=True)]
    runs, start = [], 0
    for each, count in Frame(0, sketch.rows, sketch.outlines, sketch.dots).runs:
        runs += [points[start : start + count]] * (each == kind and points[start][0] >= 0)
        start += count
    return runs


def size(points):
    return [max(point[axis] for point in points) - min(point[axis] for point in points) for axis in (0, 1)]
