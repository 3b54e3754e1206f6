# A reference gives the expected results. Its timer and the order of the rows are not compared.
name: Row sums
reference: solution.c
require: [parallel for]
forbid: [critical]
tests:
  - name: a small matrix
    args: [matrix.txt]
    files:
      matrix.txt: |
        4 3
        1 2 3
        4 5 6
        0.5 0.25 0.125
        -1 1 0
  - name: a missing file
    args: [nothing.txt]
