"""The code that generated modules share, for Python 3.9 and later.

`pgen.emit.runtime` picks the files for a module, and `pgen.emit.linker` joins them into one
namespace. Most are plain Python. A hot loop is a Jinja template, which inlines the named parts in
`parts.jinja`, and has a stub that declares it to the other files.
"""
