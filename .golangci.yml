version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, misspell, nilerr, revive, unconvert, unparam]
  settings:
    # The rows of docs/architecture.md. Each may import its own packages and those of the rows before it.
    depguard:
      rules:
        ground:
          list-mode: lax
          files: ["${base-path}/internal/text/**", "${base-path}/internal/geometry/**", "${base-path}/internal/lp/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/lp/
        files:
          list-mode: lax
          files: ["${base-path}/internal/files/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/lp/
            - github.com/connected-assignment/caa/internal/files/
        mathematics:
          list-mode: lax
          files: ["${base-path}/*.go", "${base-path}/polytope/**", "${base-path}/cuts/**", "${base-path}/internal/certificate/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/lp/
            - github.com/connected-assignment/caa/internal/files/
            - github.com/connected-assignment/caa$
            - github.com/connected-assignment/caa/polytope
            - github.com/connected-assignment/caa/cuts
            - github.com/connected-assignment/caa/internal/certificate
        judge:
          # No solver code, so that a fault in the solver cannot hide from the judge.
          list-mode: lax
          files: ["${base-path}/verify/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row, or is solver code"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/files/
            - github.com/connected-assignment/caa$
            - github.com/connected-assignment/caa/polytope
            - github.com/connected-assignment/caa/cuts
            - github.com/connected-assignment/caa/internal/certificate
            - github.com/connected-assignment/caa/verify
        machinery:
          list-mode: lax
          files: ["${base-path}/internal/search/**", "${base-path}/separation/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/lp/
            - github.com/connected-assignment/caa/internal/files/
            - github.com/connected-assignment/caa$
            - github.com/connected-assignment/caa/polytope
            - github.com/connected-assignment/caa/cuts
            - github.com/connected-assignment/caa/internal/certificate
            - github.com/connected-assignment/caa/verify
            - github.com/connected-assignment/caa/internal/search/
            - github.com/connected-assignment/caa/separation
        workers:
          list-mode: lax
          files: ["${base-path}/branchcut/**", "${base-path}/heuristics/**", "${base-path}/formulation/**", "${base-path}/explore/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/lp/
            - github.com/connected-assignment/caa/internal/files/
            - github.com/connected-assignment/caa$
            - github.com/connected-assignment/caa/polytope
            - github.com/connected-assignment/caa/cuts
            - github.com/connected-assignment/caa/internal/certificate
            - github.com/connected-assignment/caa/verify
            - github.com/connected-assignment/caa/internal/search/
            - github.com/connected-assignment/caa/separation
            - github.com/connected-assignment/caa/branchcut
            - github.com/connected-assignment/caa/heuristics
            - github.com/connected-assignment/caa/formulation
            - github.com/connected-assignment/caa/explore
        showing:
          list-mode: lax
          files: ["${base-path}/internal/show/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/lp/
            - github.com/connected-assignment/caa/internal/files/
            - github.com/connected-assignment/caa$
            - github.com/connected-assignment/caa/polytope
            - github.com/connected-assignment/caa/cuts
            - github.com/connected-assignment/caa/internal/certificate
            - github.com/connected-assignment/caa/verify
            - github.com/connected-assignment/caa/internal/search/
            - github.com/connected-assignment/caa/separation
            - github.com/connected-assignment/caa/branchcut
            - github.com/connected-assignment/caa/heuristics
            - github.com/connected-assignment/caa/formulation
            - github.com/connected-assignment/caa/explore
            - github.com/connected-assignment/caa/internal/show/
        studies:
          list-mode: lax
          files: ["${base-path}/internal/study/**", "!$test"]
          deny: [{pkg: github.com/connected-assignment/caa, desc: "it is in a later row"}]
          allow:
            - github.com/connected-assignment/caa/internal/text/
            - github.com/connected-assignment/caa/internal/geometry/
            - github.com/connected-assignment/caa/internal/lp/
            - github.com/connected-assignment/caa/internal/files/
            - github.com/connected-assignment/caa$
            - github.com/connected-assignment/caa/polytope
            - github.com/connected-assignment/caa/cuts
            - github.com/connected-assignment/caa/internal/certificate
            - github.com/connected-assignment/caa/verify
            - github.com/connected-assignment/caa/internal/search/
            - github.com/connected-assignment/caa/separation
            - github.com/connected-assignment/caa/branchcut
            - github.com/connected-assignment/caa/heuristics
            - github.com/connected-assignment/caa/formulation
            - github.com/connected-assignment/caa/explore
            - github.com/connected-assignment/caa/internal/show/
            - github.com/connected-assignment/caa/internal/study/
    errcheck:
      # A failed write of text shows when its buffer is flushed.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: indent-error-flow
        - name: var-naming
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
