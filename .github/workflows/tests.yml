name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  ubuntu:
    name: ubuntu, Python ${{ matrix.python }}, ${{ matrix.targets }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        # Without `r`, make installs the R of Ubuntu.
        include:
          - { python: "3.11", targets: test check-workflows }
          - { python: "3.11", targets: test-lowest }
          - { python: "3.15", targets: test check-r, r: release }
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - if: matrix.r
        uses: r-lib/actions/setup-r@v2
        with:
          r-version: ${{ matrix.r }}
          use-public-rspm: true
      - if: matrix.r
        run: sudo apt-get update && sudo apt-get install --yes pandoc qpdf libtirpc-dev
      - run: make ${{ matrix.targets }}

  # These are the commands of "Without make" in docs/development.md.
  others:
    name: ${{ matrix.system }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.system }}-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [windows, macos]
        # On 3.15 the tests' scikit-fda needs a compiler, which only the Ubuntu job counts on.
        python: ["3.11", "3.14"]
    defaults:
      run:
        shell: bash
    env:
      OPENBLAS_NUM_THREADS: "1"
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - uses: r-lib/actions/setup-r@v2
        with:
          r-version: release
      - uses: r-lib/actions/setup-pandoc@v2
      - if: matrix.system == 'macos'
        run: brew install qpdf
      - run: python -m pip install --editable ".[test]"
      # rpy2 does not fully support Windows. With CI empty, what cannot run is skipped and listed.
      - if: matrix.system == 'windows'
        run: echo "CI=" >> "$GITHUB_ENV"
      - run: sh scripts/install_r.sh python
      - run: python -m pytest -n auto --dist loadfile --no-loadscope-reorder
