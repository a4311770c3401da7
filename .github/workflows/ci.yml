name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, for its ns2 and chromium packages.
    container:
      image: golang:1.26-bookworm
      # Tests mount a small disk and give Slurm a host name of its own, which Docker's defaults forbid.
      options: --init --cap-add SYS_ADMIN --security-opt apparmor=unconfined
    env:
      GOTOOLCHAIN: auto
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
