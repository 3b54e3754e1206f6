# The count is stated, and may be printed in any words. The last test is timed.
name: Counting primes
threads: [2]
match: values
speedup: { min: 1.2, threads: 2, points: 2 }
diagnose: { tests: [{ args: [20000] }] }
tests:
  - name: the limit is not counted
    args: [97]
    stdout: "24\n"
  - name: a million and a half
    args: [1500000]
    stdout: "114155\n"
    points: 2
