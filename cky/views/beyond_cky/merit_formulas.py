"""The formula of each figure of merit."""

from cky.parsers.weighted.figures_of_merit import FigureOfMerit


def merit_formulas(figure: FigureOfMerit, multiplies: bool) -> dict[str, str]:
    """Lines by key. Probabilities multiply, where costs and logs add."""
    weight, times = ("probability", "×") if multiplies else ("weight", "+")
    match figure:
        case FigureOfMerit.RAW:
            return {"merit": f"merit = the item's {weight}"}
        case FigureOfMerit.PER_WORD:
            per_word = "^ (1 ÷ words)" if multiplies else "÷ words"
            return {"merit": f"merit = {weight} {per_word}"}
        case FigureOfMerit.A_STAR:
            return {
                "merit": f"merit = {weight} {times} estimate",
                "estimate": f"estimate = best rules around it\n  {times} other words' best rules",
            }
