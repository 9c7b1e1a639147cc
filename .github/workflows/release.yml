# Builds a release, and tries it on real machines with the stock clients. It publishes nothing.
# This workflow has been checked by actionlint, and has never run.
name: release

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-24.04
    container: debian:12 # for the mingw-w64 that .ci/run tests
    steps:
      - name: Install Debian's packages
        run: |
          apt-get update -q
          apt-get install -q -y --no-install-recommends build-essential bzip2 ca-certificates curl git \
            g++-mingw-w64-x86-64-posix
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: tools/release --all dist
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist

  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: windows-latest, system: windows-amd64 }
          - { runner: macos-latest, system: darwin-arm64 }
          - { runner: macos-15-intel, system: darwin-amd64 }
          - { runner: ubuntu-24.04-arm, system: linux-arm64 }
          - { runner: ubuntu-24.04, system: linux-amd64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: dist
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - name: Install the stock clients
        run: |
          python -m pip install duckdb duckdb-cli pandas
          Rscript -e "install.packages('duckdb')"
      - name: Install the release
        env:
          SYSTEM: ${{ matrix.system }}
        run: |
          python -m pip install --no-index --find-links dist ssmp ssmpq
          Rscript -e "options(warn = 2); install.packages(Sys.glob('dist/ssmp_*.tar.gz'), repos = NULL, type = 'source')"
          python -c "import shutil, sys; shutil.unpack_archive(sys.argv[1], 'unpacked')" dist/ssmpq-*-"$SYSTEM".*
      - run: .ci/release/try "$PWD"/unpacked/*/clients/ssmp.duckdb_extension
