- id: pgen
  name: pgen build
  description: Makes the parsers that pyproject.toml lists, so that a stale or missing one fails the commit.
  entry: pgen build --fail-on-write
  language: python
  pass_filenames: false
  always_run: true
- id: pgen-check
  name: pgen build --check
  description: Fails if a parser that pyproject.toml lists is stale or was edited. Writes nothing.
  entry: pgen build --check
  language: python
  pass_filenames: false
  always_run: true
