# Only the value counts, in any words. The reference sets its precision.
name: Pi by the rectangle rule
reference: solution.c
match: values
require: [reduction]
tests:
  - name: few steps
    stdin: "12\n"
  - name: many steps
    stdin: "200000\n"
    points: 2
