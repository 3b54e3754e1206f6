name: omp-wasm check
description: Check OpenMP lab submissions against a spec, or merge the reports of shards

inputs:
  path:
    description: One submission, or a folder of them
    default: .
  as:
    description: Whether the path is one submission (single) or a folder of them (class)
    default: single
  spec:
    description: The lab spec
  shard:
    description: Check only part I/N of the class
  merge:
    description: A folder of the shards' JSON reports, to merge instead of checking
  json:
    description: Write the report to this file
  junit:
    description: Write it as JUnit XML
  csv:
    description: Write it as CSV, for a gradebook
  gradescope:
    description: Write it as Gradescope's results.json

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 22

    - name: Install omp-wasm
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --include=dev --no-audit --no-fund

    - name: Check
      shell: bash
      # Inputs come through the environment, so that none is ever read as a command.
      env:
        INPUT_PATH: ${{ inputs.path }}
        INPUT_AS: ${{ inputs.as }}
        INPUT_SPEC: ${{ inputs.spec }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_MERGE: ${{ inputs.merge }}
        INPUT_JSON: ${{ inputs.json }}
        INPUT_JUNIT: ${{ inputs.junit }}
        INPUT_CSV: ${{ inputs.csv }}
        INPUT_GRADESCOPE: ${{ inputs.gradescope }}
      run: |
        option() { if [ -n "$2" ]; then words+=("--$1=$2"); fi; }
        place=${INPUT_MERGE:-$INPUT_PATH}
        if [[ $place == -* ]]; then place=./$place; fi
        if [ -n "$INPUT_MERGE" ]; then
          words=(merge "$place"/*.json)
        else
          words=(check "$place")
          option as "$INPUT_AS"
          option spec "$INPUT_SPEC"
          option shard "$INPUT_SHARD"
        fi
        option json "$INPUT_JSON"
        option junit "$INPUT_JUNIT"
        option csv "$INPUT_CSV"
        option gradescope "$INPUT_GRADESCOPE"
        node "$GITHUB_ACTION_PATH/dist/main.cjs" "${words[@]}"
