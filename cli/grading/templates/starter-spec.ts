/** The spec that a new lab starts from. */
export const SCHEMA_FILE = 'lab.schema.json';

export const STARTER_SPEC = String.raw`# yaml-language-server: $schema=${SCHEMA_FILE}
# Check a class with: omp-wasm check submissions --spec lab.yaml
# Every key is optional.
name: Dot product
threads: [1, 2, 4]
limits: { time: 5s, memory: 256MB, output: 1MB }
match: values               # prompts, labels and timers do not count; "text" compares the words too

# require: [reduction]      # must be executed; also "parallel for", "schedule(dynamic)", "lock"
# forbid: [critical]
# reference: solution.c     # gives the expected output of tests that have none
# checker: checker.c        # judges the output, if many answers are right
# speedup: { min: 1.5, threads: 2 }
# scaling: { cores: 16, min: 8 }   # predicted, so on any machine; min may be "80%" of the reference's
# diagnose: false           # do not look for data races
# penalties: { data-race: 50%, not-parallel: 100% }   # by default each costs all the points

tests:
  - name: small
    stdin: "3\n1 2 3\n4 5 6\n"
    stdout: "32\n"
    points: 1
  # - { folder: tests, hidden: true }   # each NAME.in with its NAME.out; students see no details
  # - { name: large, generate: { source: make_input.c, args: [1000000] } }
`;
