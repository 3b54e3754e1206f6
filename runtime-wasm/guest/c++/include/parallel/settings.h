// When an algorithm of GCC's parallel mode uses threads.
#pragma once
#include <parallel/tags.h>

namespace __gnu_parallel {

enum _AlgorithmStrategy { heuristic, force_sequential, force_parallel };
enum _SortAlgorithm { MWMS, QS, QS_BALANCED };
enum _SplittingAlgorithm { SAMPLING, EXACT };

struct _Settings {
  _AlgorithmStrategy algorithm_strategy = heuristic;
  // These two are without effect, as there is one method of sorting.
  _SortAlgorithm sort_algorithm = MWMS;
  _SplittingAlgorithm sort_splitting = EXACT;
  _SequenceIndex accumulate_minimal_n = 1000, count_minimal_n = 1000, for_each_minimal_n = 1000,
                 max_element_minimal_n = 1000, min_element_minimal_n = 1000, partial_sum_minimal_n = 1000,
                 sort_minimal_n = 1000, transform_minimal_n = 1000;

  static const _Settings &get() { return __current(); }
  static void set(const _Settings &__settings) { __current() = __settings; }

private:
  static _Settings &__current() {
    static _Settings __settings;
    return __settings;
  }
};

} // namespace __gnu_parallel
