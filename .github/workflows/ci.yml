name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - name: Install git, so that the checkout is a repository
        run: apt-get update -q && apt-get install -qy --no-install-recommends git ca-certificates procps
      - uses: actions/checkout@v4
        with:
          # The releases are built from the history.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
