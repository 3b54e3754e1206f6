# The teacher's driver, a checker for a task with many right answers, hidden tests, and a predicted speed-up.
name: The busiest point
provided: [main.c, points.h]
reference: solution.c
checker: checker.c
threads: [4]
scaling: { cores: 8, min: 80%, points: 3 }
tests:
  - name: two clusters
    stdin: "5 2\n0 0\n1 0\n20 20\n21 20\n50 50\n"
    points: 2
  - name: large
    hidden: true
    generate: { source: make-input.c, args: [400] }
    points: 5
