version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - nilerr
    - rowserrcheck
    - unconvert
    - unparam
    - wastedassign
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
