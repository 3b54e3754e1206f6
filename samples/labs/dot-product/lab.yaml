# Expected output in the spec, a required clause, and a class that shows what can go wrong.
name: Dot product
threads: [1, 2, 4]
limits: { time: 3s, memory: 64MB, output: 64KB }
require: [reduction]
tests:
  - name: small
    stdin: "3\n1 2 3\n4 5 6\n"
    stdout: "32\n"
    points: 4
  - name: beyond 32 bits
    stdin: "2\n100000 -7\n100000 3\n"
    stdout: "9999999979\n"
    points: 6
