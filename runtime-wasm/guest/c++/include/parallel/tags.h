// The last argument that any algorithm of GCC's parallel mode may take.
#pragma once

namespace __gnu_parallel {

typedef unsigned short _ThreadIndex;
typedef unsigned long long _SequenceIndex;

struct sequential_tag {};

struct parallel_tag {
  // Zero stands for OpenMP's default.
  _ThreadIndex __threads;
  parallel_tag(_ThreadIndex __count = 0) : __threads(__count) {}
  void set_num_threads(_ThreadIndex __count) { __threads = __count; }
};

// GCC chooses among methods by these. Here each algorithm has one.
#define _GNU_TAG(_Name)                                        \
  struct _Name : parallel_tag {                                \
    _Name(_ThreadIndex __count = 0) : parallel_tag(__count) {} \
  }
_GNU_TAG(default_parallel_tag);
_GNU_TAG(balanced_tag);
_GNU_TAG(unbalanced_tag);
_GNU_TAG(omp_loop_tag);
_GNU_TAG(omp_loop_static_tag);
_GNU_TAG(exact_tag);
_GNU_TAG(sampling_tag);
_GNU_TAG(multiway_mergesort_tag);
_GNU_TAG(multiway_mergesort_exact_tag);
_GNU_TAG(multiway_mergesort_sampling_tag);
_GNU_TAG(quicksort_tag);
_GNU_TAG(balanced_quicksort_tag);
#undef _GNU_TAG

enum _Parallelism {
  sequential,
  parallel_unbalanced,
  parallel_balanced,
  parallel_omp_loop,
  parallel_omp_loop_static,
  parallel_taskqueue
};

} // namespace __gnu_parallel
