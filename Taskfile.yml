# Without Task installed: go tool -modfile=tools/task.mod task NAME
version: "3"

vars:
  WESTBENCH: go run ./cmd/westbench

tasks:
  reproduce-all:
    desc: Run every experiment, and rewrite figures/ and results/
    cmd: "{{.WESTBENCH}} reproduce --all {{.CLI_ARGS}}"

  figure:
    desc: Regenerate one result, as in `task figure -- westwoodplus/fig12`
    cmd: "{{.WESTBENCH}} reproduce {{.CLI_ARGS}}"

  sensitivity:
    desc: Run every claim on 64 plausible set-ups, and rewrite the study
    cmds:
      - "{{.WESTBENCH}} sensitivity --all {{.CLI_ARGS}}"
      - "{{.WESTBENCH}} sensitivity westwood --fit {{.CLI_ARGS}}"
      - "{{.WESTBENCH}} sensitivity comparison today {{.CLI_ARGS}}"
      - go test ./internal/assess/sensitivity -run Committed -update

  evaluate:
    desc: Rewrite the evaluations of the Westwood family and BBR
    cmds:
      - "{{.WESTBENCH}} evaluate westwood --out . --name westwood {{.CLI_ARGS}}"
      - "{{.WESTBENCH}} evaluate westwood+ --out . --name westwoodplus {{.CLI_ARGS}}"
      - "{{.WESTBENCH}} evaluate abse --out . --name abse {{.CLI_ARGS}}"
      - "{{.WESTBENCH}} evaluate tibet --out . --name tibet {{.CLI_ARGS}}"
      - "{{.WESTBENCH}} evaluate bbr --out . --name bbr {{.CLI_ARGS}}"

  linux:
    desc: Rewrite the results of a real kernel, as in `task linux -- --kernel DIR`
    cmd: "{{.WESTBENCH}} reproduce linux --on both {{.CLI_ARGS}}"

  check:
    desc: Judge the claims without writing anything
    cmd: "{{.WESTBENCH}} check {{.CLI_ARGS}}"

  test:
    desc: Run the tests
    cmd: go test ./... {{.CLI_ARGS}}

  lint:
    desc: Run go vet and golangci-lint
    cmds:
      - go vet ./...
      - go tool -modfile=tools/lint.mod golangci-lint run ./...

  bench:
    desc: Time westbench beside its peers and the last release; `task bench -- suite` prints one table
    cmd: go run ./tools/bench {{.CLI_ARGS}}

  pgo:
    desc: Record the profile that guides the compiler
    env: {GODEBUG: asyncpreemptoff=1} # or samples gather where a goroutine is preempted
    cmd: go test ./internal/run/simulate -run '^$' -bench . -benchtime 1s -cpuprofile cmd/westbench/default.pgo -o dist/simulate.test

  dist:
    desc: Build archives with checksums for Linux, macOS and Windows in dist/
    cmd: go run ./tools/dist {{.CLI_ARGS}}
