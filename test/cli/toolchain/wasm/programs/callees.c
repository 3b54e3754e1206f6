long widen(long x) { return x; }
double scale(double x, int by) { return x * by; }
long own(long x) { return -1; }

/* Only a stub calls this, and it needs another. */
int use_namesakes();
int chained(int x) { return use_namesakes(x); }
