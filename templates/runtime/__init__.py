"""The code that is the same in every generated module, as plain Python for 3.9 and later.

`pgen.emit.linker` joins these files. It keeps one side of each `if` on a switch from `tables`, and
drops the definitions that nothing uses, and every `type: ignore`, which only both sides together
need. All files share one namespace once they are joined.
"""
