version: "2"
run:
  build-tags: [grid]
linters:
  default: standard
  enable: [depguard, errorlint, misspell, nilerr, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    depguard:
      # The direction of imports: what each room may take from this module. Tests may take anything.
      rules:
        netsim:
          list-mode: lax
          files: ["**/netsim/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "the engine stands alone"}
            - {pkg: cuelang.org, desc: "the library needs no CUE"}
            - {pkg: gonum.org/v1/plot, desc: "the library draws nothing"}
          allow:
            - github.com/westbench/westbench/netsim
        variants:
          list-mode: lax
          files: ["**/variants/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "a variant knows only the engine"}
            - {pkg: cuelang.org, desc: "the library needs no CUE"}
            - {pkg: gonum.org/v1/plot, desc: "the library draws nothing"}
          allow:
            - github.com/westbench/westbench/netsim
            - github.com/westbench/westbench/variants
        model:
          list-mode: lax
          files: ["**/internal/model/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "the model knows no stage"}
          allow:
            - github.com/westbench/westbench/internal/model
            - github.com/westbench/westbench/netsim
            - github.com/westbench/westbench/variants
        results:
          list-mode: lax
          files: ["**/internal/model/result/*", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "results do not pull in the engine"}
          allow:
            - github.com/westbench/westbench/netsim/units
        declare:
          list-mode: lax
          files: ["**/internal/declare/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "declare knows no other stage"}
          allow:
            - github.com/westbench/westbench/internal/declare
            - github.com/westbench/westbench/internal/model
            - github.com/westbench/westbench/experiments
            - github.com/westbench/westbench/netsim
            - github.com/westbench/westbench/variants
        run:
          list-mode: lax
          files: ["**/internal/run/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "run knows no other stage, only the table that it hands on"}
          allow:
            - github.com/westbench/westbench/internal/run
            - github.com/westbench/westbench/internal/model
            - github.com/westbench/westbench/internal/assess/table
            - github.com/westbench/westbench/internal/atomicfile
            - github.com/westbench/westbench/netsim
            - github.com/westbench/westbench/variants
        assess:
          list-mode: lax
          files: ["**/internal/assess/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "assess reads results, and neither loads, runs nor draws"}
          allow:
            - github.com/westbench/westbench/internal/assess
            - github.com/westbench/westbench/internal/model
            - github.com/westbench/westbench/netsim/units
        publish:
          list-mode: lax
          files: ["**/internal/publish/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "publish shows what was assessed, and neither loads nor runs"}
          allow:
            - github.com/westbench/westbench/internal/publish
            - github.com/westbench/westbench/internal/assess
            - github.com/westbench/westbench/internal/model
            - github.com/westbench/westbench/internal/atomicfile
            - github.com/westbench/westbench/netsim$ # a scenario's links are its types, and the network is drawn from them
            - github.com/westbench/westbench/netsim/units
        peer:
          list-mode: lax
          files: ["**/internal/peer/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "a peer knows scenarios and the simulator, and no other stage"}
          allow:
            - github.com/westbench/westbench/internal/peer
            - github.com/westbench/westbench/internal/model
            - github.com/westbench/westbench/internal/run/simulate
            - github.com/westbench/westbench/internal/atomicfile
            - github.com/westbench/westbench/netsim
            - github.com/westbench/westbench/variants
        capture:
          list-mode: lax
          files: ["**/internal/capture/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench/internal/declare, desc: "a capture is no declared experiment"}
            - {pkg: github.com/westbench/westbench/internal/pipeline, desc: "a capture is no declared experiment"}
            - {pkg: github.com/westbench/westbench/cmd, desc: "a capture knows no command"}
        pipeline:
          list-mode: lax
          files: ["**/internal/pipeline/**", "!$test"]
          deny:
            - {pkg: github.com/westbench/westbench, desc: "the pipeline knows no command"}
          allow:
            - github.com/westbench/westbench/internal
            - github.com/westbench/westbench/netsim
            - github.com/westbench/westbench/variants
    errcheck:
      # A message that cannot be printed has nowhere else to go; results are written through checked writers.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
formatters:
  enable: [gofmt]
