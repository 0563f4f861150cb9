"""The texts of a recursive terminal, by the definition of a context-free language.

Its body is an expression as tests/strategies.py makes them, where X stands for the terminal itself.
"""


def ends(body, text, start=0):
    """Every place at which the terminal can end. It must not begin with itself."""

    def of(expression, place):
        if expression == "X":
            return of(body, place)
        if isinstance(expression, str):
            return {place + len(expression)} if text.startswith(expression, place) else set()
        operator, inner = expression
        if operator == "choice":
            return {end for each in inner for end in of(each, place)}
        reached = {place}
        if operator == "sequence":
            for each in inner:
                reached = {end for middle in reached for end in of(each, middle)}
            return reached
        found = of(inner, place)
        for _ in text if operator in "*+" else ():
            found |= {end for middle in found for end in of(inner, middle)}
        return found if operator == "+" else found | reached

    return of(body, start)
