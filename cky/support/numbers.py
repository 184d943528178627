"""Numbers as they stand on a slide, and as people type them."""

import math
import re

DIGITS = 6
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")
_DECIMAL = r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
_NUMBER = re.compile(rf"({_DECIMAL})(?:/({_DECIMAL})|(%)|[x×*·]10\^?\(?([-+]?[0-9]{{1,3}})\)?)?")


def show(value: float, digits: int = DIGITS) -> str:
    """0.0024, 22 or 2.16 × 10⁻⁵. Whole numbers are exact up to fifteen digits."""
    if value in (math.inf, -math.inf):
        return "∞" if value > 0 else "−∞"
    if value < 0:
        return "−" + show(-value, digits)
    if value < 1e15 and value == int(value):
        return f"{int(value):,}" if value >= 10_000 else str(int(value))
    if 0.99999999e-4 <= value < 10**digits - 1:
        return f"{max(value, 1e-4):.{digits}g}"
    return _scientific(math.log10(value), digits)


def show_log(log: float, digits: int = DIGITS) -> str:
    """The number whose natural log is given, right also where it is too small for a float."""
    if abs(log) < 600 or math.isinf(log):
        return show(from_log(log), digits)
    return _scientific(log / math.log(10), digits)


def _scientific(log10: float, digits: int) -> str:
    exponent = math.floor(log10)
    mantissa = f"{10 ** (log10 - exponent):.{digits}g}"
    if float(mantissa) >= 10:
        mantissa = "1"
        exponent += 1
    return f"{mantissa} × 10{str(exponent).translate(_RAISED)}"


def clean(value: float) -> float:
    """Drop the noise of binary arithmetic: 0.0024000000000000002 becomes 0.0024."""
    return float(f"{value:.13g}")


def from_log(log: float) -> float:
    return clean(math.exp(log)) if log < 709 else math.inf


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def read_number(text: str) -> float | None:
    """0.25, .25, 0,25, 1/4, 25%, 2.5e-1 or 2.5 × 10⁻¹; None for anything else."""
    match = _NUMBER.fullmatch("".join(text.translate(_LOWERED).split()))
    if not match:
        return None
    first, divisor, per_cent, exponent = match.groups()
    value = float(first.replace(",", "."))
    if divisor:
        denominator = float(divisor.replace(",", "."))
        if denominator == 0:
            return None
        value /= denominator
    elif per_cent:
        value /= 100
    elif exponent:
        value *= float(f"1e{exponent}")
    return value if math.isfinite(value) else None


def typed_as(text: str, value: float) -> bool:
    """Is `text` this value, exactly or rounded to two or more significant digits?"""
    typed = read_number(text)
    if typed is None or math.isinf(value):
        return False
    if math.isclose(typed, value, rel_tol=1e-9):
        return True
    if not typed or not value or "/" in text:
        return False
    mantissa = re.split(r"[eEx×*·%]", text)[0]
    digits = len(re.sub(r"[^0-9]", "", mantissa).lstrip("0"))
    last_place = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
    return digits >= 2 and abs(typed - value) <= last_place * 0.500001
