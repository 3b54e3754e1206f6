/** A GitHub workflow that checks a class in a matrix. It installs omp-wasm from a package, not as an action. */
import {
  ABOUT_PACKAGE,
  ALLOW_FAILED_SUBMISSIONS,
  INSTALL,
  INSTALLED,
  type Template,
  yamlBlock,
} from './template.js';

export const SET_UP = `- uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install omp-wasm
        run: ${yamlBlock(INSTALL, 10)}`;

export const githubFiles: Template = (spec) => [
  {
    name: '.github/workflows/omp-wasm.yml',
    text: `# Checks the class in shards, and keeps the merged reports as the artifact "grades".
name: Check the class
on: [push, workflow_dispatch]
permissions:
  contents: read

env:
  SPEC: '${spec}'
  SUBMISSIONS: submissions
  ${ABOUT_PACKAGE}
  OMP_WASM_PACKAGE: ''

jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2] # From 1, with no gaps.
    steps:
      ${SET_UP}
      - name: Check a shard
        env:
          INDEX: \${{ matrix.shard }}
          COUNT: \${{ strategy.job-total }}
        # A failed submission fails the job "merge", not this one.
        run: |
          ${INSTALLED} check "$SUBMISSIONS" --as class --spec "$SPEC" \\
            --shard "$INDEX/$COUNT" --json "shards/$INDEX.json" ${ALLOW_FAILED_SUBMISSIONS}
      - uses: actions/upload-artifact@v4
        if: \${{ !cancelled() }}
        with:
          name: shard-\${{ matrix.shard }}
          path: shards
          overwrite: true

  merge:
    needs: check
    if: \${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      ${SET_UP}
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          merge-multiple: true
          path: shards
      - name: Merge the shards
        run: |
          ${INSTALLED} merge shards/*.json \\
            --json grades/report.json --csv grades/grades.csv --junit grades/junit.xml
      - uses: actions/upload-artifact@v4
        if: \${{ !cancelled() }}
        with:
          name: grades
          path: grades
          overwrite: true
`,
  },
];
