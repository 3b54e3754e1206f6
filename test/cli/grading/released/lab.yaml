# Uses every key that version 0.1.0 has, each with a value that is not its default.
name: Sum
threads: [1, 2]
ranks: [1, 2]
limits:
  time: 30s
  memory: 64MB
  output: 100KB
  fileSize: 1MB
  openFiles: 16
  threads: 8
  buildTime: 2m
require: [parallel for, reduction(+)]
forbid: [critical]
reference: solution.c
flags: [-DSCALE=1]
main: main.c
tolerance: 1e-3
ignore: ['^debug']
exact: true
speedup: { min: 0, threads: 2, test: inline, points: 0 }
diagnose:
  threads: 3
  time: 40s
  tests:
    - { stdin: '6' }
tests:
  - name: inline
    args: [1.50, two words]
    stdin: '9'
    files: { extra.txt: 100 }
    env: { STATUS: 3 }
    stdout: "136\n"
    outputFiles: { sum.txt: 136 }
    exitCode: 3
    points: 2
  - name: from files
    args: one two
    stdinFile: input.txt
    copy: [extra.txt]
    stdoutFile: output.txt
    points: 0.5
  - name: by the reference
    stdin: '4'
