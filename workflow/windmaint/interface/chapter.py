"""The step that draws one section of a page."""

from collections.abc import Callable

from windmaint.drawing.section import Section
from windmaint.interface.step import Step


def draw_section(draw: Callable[[Step, Section], None], step: Step) -> None:
    """Call a chapter's `draw`, and name the settings in use that its family cannot honour."""
    step.params = step.params["chapter"]
    section = Section(step.output("figures"))
    draw(step, section)
    if ignored := step.params.get("ignored"):
        names = ", ".join(f"`{name}`" for name in ignored)
        section.text(
            f"This model cannot honour these of your settings, and leaves them out: {names}."
        )
    step.save("section", {"chapters": section.chapters})
