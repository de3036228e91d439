version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, intrange, nilerr, unconvert, unparam, wastedassign]
  settings:
    errcheck:
      # A failed write to the terminal has nowhere to be reported.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    staticcheck:
      # ST1005 wants lower-case errors without full stops; ours are sentences for planners.
      checks: [all, -ST1005, -QF1008]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
formatters:
  enable: [gofmt]
