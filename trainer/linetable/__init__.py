"""A line as an instructor tabulates it: one feature to a row."""

from trainer.linetable.building import Built, build_line
from trainer.linetable.columns import COLUMNS
from trainer.linetable.grid import Grid, read_grid
from trainer.linetable.rows import TableFault
from trainer.linetable.tabulating import grid_of
from trainer.linetable.words import FEATURES, OPTIONS

__all__ = [
    "COLUMNS",
    "FEATURES",
    "OPTIONS",
    "Built",
    "Grid",
    "TableFault",
    "build_line",
    "grid_of",
    "read_grid",
]
