"""What a notebook needs: checking a function on the spot, and machines that draw themselves."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from pyautomata.formats.pictures import in_notebook
from pyautomata.port.machines import FSM, NFA

if TYPE_CHECKING:
    from pyautomata.marking.live import Verdicts

# The link is made here, because the port knows nothing of pictures.
FSM._repr_svg_ = NFA._repr_svg_ = in_notebook  # type: ignore[attr-defined]


def check(*functions: Callable[..., Any], **named: Any) -> "Verdicts":
    """Check your answers. Each is known by its own name, or by the keyword that you give it.

    They run in this process, so if one loops, interrupt it. The result is true if all pass.

    >>> check(smallStep=lambda qs: {m * q % 10 for q in qs for m in (3, 7)})
    smallStep: pass
    """
    from pyautomata.marking.live import check_here

    return check_here({getattr(f, "__name__", ""): f for f in functions} | named)
