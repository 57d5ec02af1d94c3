"""Settings of one policy family."""

from windmaint.config.base import Settings


class Block(Settings):
    pass
