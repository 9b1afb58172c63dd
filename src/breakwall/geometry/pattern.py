"""Which nodes of a mesh share a cell: the layout of every matrix that is summed from its cells."""

import numpy as np
from scipy import sparse

from breakwall._support.types import Array, Indices


class Pattern:
    """For `cells` [cell, node] of any kind, on so many `nodes`. The attributes are as in CSR."""

    def __init__(self, cells: Indices, nodes: int) -> None:
        marks = np.ones(cells.size, bool), cells.ravel(), np.arange(0, cells.size + 1, len(cells.T))
        touches = sparse.csr_array(marks, shape=(len(cells), nodes))
        pairs = (touches.T @ touches).T.sorted_indices()
        self.indices, self.indptr = pairs.indices.astype(np.int32), pairs.indptr.astype(np.int32)
        numbered = sparse.csr_array((np.arange(pairs.nnz), self.indices, self.indptr))
        rows, columns = np.broadcast_arrays(cells[:, :, None], cells[:, None, :])
        self._slots = numbered[rows.ravel(), columns.ravel()]

    def summed(self, of_cells: Array) -> Array:
        """The matrix's entries, from each cell's as [cell, row, column]."""
        return np.asarray(np.bincount(self._slots, of_cells.ravel()), float)
