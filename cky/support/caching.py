"""A cached property without a lock.

In Python 3.11, functools.cached_property holds one lock for all instances of a class, so one
user's long parse would stall everybody else's.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        def __init__(self, compute: Callable[[object], object]) -> None:
            self.compute = compute
            self.__doc__ = compute.__doc__

        def __get__(self, instance: object, owner: type | None = None) -> object:
            if instance is None:
                return self
            value = self.compute(instance)
            instance.__dict__[self.compute.__name__] = value
            return value
