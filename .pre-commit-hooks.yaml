- id: regex-diff
  name: No regex has changed its meaning
  entry: scripts/verify diff --staged
  language: script
  pass_filenames: false
  types_or: [python, javascript, jsx, ts, tsx, java, go, ruby]
- id: regex-lint
  name: No regex is slow or has a dead part
  entry: scripts/verify lint
  # A file's name is never read as an option.
  args: [--]
  language: script
  require_serial: true
  types_or: [python, javascript, jsx, ts, tsx, java, go, ruby]
