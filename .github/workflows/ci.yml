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
    timeout-minutes: 40
    # The script installs Debian's packages, and starts a Slurm in a namespace of its own.
    container:
      image: rust:1.95-bookworm
      options: --init --cap-add SYS_ADMIN --security-opt apparmor=unconfined
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD"
      - run: bash .ci/run
        env:
          BASE_REVISION: ${{ github.event.pull_request.base.sha || github.event.before }}

  macos:
    runs-on: macos-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --component clippy
      - run: cargo +1.95 clippy --locked --all-targets -- -D warnings
      - run: cargo +1.95 test --locked --lib
      # The other tests of the program use GNU tools and Linux's resource limits.
      - run: "cargo +1.95 test --locked --test cli processes::"
      - run: cargo +1.95 run --locked -- bench problems/paper --check -o "$RUNNER_TEMP/paper.csv"
