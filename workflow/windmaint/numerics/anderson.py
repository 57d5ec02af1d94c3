"""Anderson acceleration of a fixed-point iteration. On a linear map it matches GMRES."""

import numpy as np

from windmaint.arrays import Floats


class Anderson:
    """Proposes the mix of past images whose residual is least; starts afresh when full."""

    def __init__(self, size: int, memory: int) -> None:
        self._residual_steps = np.empty((min(memory, size), size))  # orthonormal rows
        self._image_steps = np.empty_like(self._residual_steps)
        self._count = 0
        self._last: tuple[Floats, Floats] | None = None

    def propose(self, point: Floats, image: Floats) -> Floats:
        """The next point to try, given that the iteration took `point` to `image`."""
        residual, flat = (image - point).ravel(), image.ravel()
        if self._last is not None:
            self._remember(residual - self._last[0], flat - self._last[1])
        self._last = residual, flat
        weights = self._residual_steps[: self._count] @ residual
        return (flat - weights @ self._image_steps[: self._count]).reshape(image.shape)

    def _remember(self, residual_step: Floats, image_step: Floats) -> None:
        length = np.linalg.norm(residual_step)
        if length == 0:
            return
        held = self._count % len(self._residual_steps)
        overlap = self._residual_steps[:held] @ residual_step
        fresh = residual_step - overlap @ self._residual_steps[:held]
        if np.linalg.norm(fresh) < 1e-7 * length:
            held, overlap, fresh = 0, overlap[:0], residual_step
        length = np.linalg.norm(fresh)
        self._image_steps[held] = (image_step - overlap @ self._image_steps[:held]) / length
        self._residual_steps[held] = fresh / length
        self._count = held + 1
