name: Check

on: [push, pull_request]

permissions:
  contents: read

# Both jobs name a Rust version, so that a new clippy lint cannot fail an unrelated change. The AVR's
# clippy is not pinned: .ci/run installs it from Debian, so an update of rust-web-clippy can add lints.
jobs:
  quick:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    env:
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v7
        with:
          # The tests read the last release from the history.
          fetch-depth: 0
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: tools/check

  everything:
    runs-on: ubuntu-latest
    # .ci/run needs root and Debian 12.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      # The checkout belongs to another user than the container's root.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
