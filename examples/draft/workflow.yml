# Tests the marked formulas of a draft on every push, with GitHub Actions.
# Copy this file to .github/workflows/draft.yml in the repository of your paper.
# Then set the repository variable SIGCODES to what pip should install:
# git+ and the URL of a clone of sigcodes, or the path of its wheel in your repository.
name: Test the draft

on: [push, pull_request]

permissions:
  contents: read

env:
  DRAFT: draft.tex
  SIGCODES: ${{ vars.SIGCODES }}

jobs:
  claims:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install sigcodes
        run: pip install pytest "${SIGCODES:?set the repository variable SIGCODES}"
      - name: Test the claims
        # Each line that begins with file:line: also becomes a note on that line of the draft.
        shell: bash
        run: pytest "$DRAFT" | sed -E 's/^([^ :]+\.tex):([0-9]+):.*/::error file=\1,line=\2::&/'
      - name: Write the reports
        if: ${{ !cancelled() }}
        run: sigcodes audit --claims "$DRAFT" --out report
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: report
          path: report
