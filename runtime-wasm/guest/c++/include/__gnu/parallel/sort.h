// A merge sort. Each thread sorts one part, and then rounds of merging join runs in pairs. In each
// round every thread fills its own part of the output, so none is idle in the last rounds.
#pragma once
#include <__algorithm/sort.h>
#include <__algorithm/stable_sort.h>
#include <__gnu/parallel/parts.h>

namespace __gnu_parallel {
namespace __detail {

// How many of the first __taken elements of the merged runs come from the left one, which wins ties.
template <class _Iterator, class _Less>
ptrdiff_t __share_of_left(_Iterator __left, _Iterator __right, _Iterator __end, ptrdiff_t __taken, _Less &__less) {
  ptrdiff_t __low = __taken > __end - __right ? __taken - (__end - __right) : 0;
  ptrdiff_t __high = __taken < __right - __left ? __taken : __right - __left;
  while (__low < __high) {
    const ptrdiff_t __guess = (__low + __high) / 2;
    if (__less(__right[__taken - __guess - 1], __left[__guess])) __high = __guess;
    else __low = __guess + 1;
  }
  return __low;
}

// A run is __width parts long.
template <class _Input, class _Output, class _Less>
void __merge_round(const __parts &__all, int __width, _Input __in, _Output __out, _Less __less) {
  struct _Share {
    _Input __left, __left_end, __right, __right_end;
  };
  // Shares are found before any thread starts, since moving an element may change it.
  __slots<_Share> __shares(__all.__count);
  for (int __part = 0; __part < __all.__count; __part++) {
    const int __pair = __part - __part % (2 * __width);
    const _Input __left = __in + __all.__start(__pair), __right = __in + __all.__start(__pair + __width);
    const _Input __end = __in + __all.__start(__pair + 2 * __width);
    const ptrdiff_t __from = __all.__start(__part) - __all.__start(__pair),
                    __to = __all.__start(__part + 1) - __all.__start(__pair);
    const ptrdiff_t __left_from = __detail::__share_of_left(__left, __right, __end, __from, __less);
    const ptrdiff_t __left_to = __detail::__share_of_left(__left, __right, __end, __to, __less);
    __shares.__construct(__part, _Share{__left + __left_from, __left + __left_to, __right + (__from - __left_from),
                                        __right + (__to - __left_to)});
  }
  __all.__run([&](int __part, ptrdiff_t __from, ptrdiff_t __to) {
    _Share __own = __shares[__part];
    _Less __own_less = __less;
    for (_Output __next = __out + __from; __next != __out + __to; ++__next) {
      const bool __takes_right = __own.__left == __own.__left_end ||
                                 (__own.__right != __own.__right_end && __own_less(*__own.__right, *__own.__left));
      *__next = std::move(__takes_right ? *__own.__right++ : *__own.__left++);
    }
  });
}

template <bool __is_stable> struct __sort {
  // Not left to std::sort, which uses threads where _GLIBCXX_PARALLEL is defined.
  template <class _Iterator, class _Less = std::__less<>>
  static void __call(__unthreaded, _Iterator __first, _Iterator __last, _Less __less = _Less()) {
    if (__is_stable) std::stable_sort(__first, __last, __less);
    else std::__gnu::__sort<std::_ClassicAlgPolicy>(__first, __last, __less);
  }

  template <class _Iterator, class _Less = std::__less<>>
  static __if_writable<void, _Iterator> __call(__threaded __plan, _Iterator __first, _Iterator __last,
                                               _Less __less = _Less()) {
    const __parts __all(__last - __first, __plan, &_Settings::sort_minimal_n);
    if (__all.__count == 1) return __call(__unthreaded(), __first, __last, __less);
    __slots<typename std::iterator_traits<_Iterator>::value_type> __buffer(__all.__size);
    __all.__run([&](int, ptrdiff_t __from, ptrdiff_t __to) {
      __call(__unthreaded(), __first + __from, __first + __to, __less);
      for (ptrdiff_t __i = __from; __i < __to; __i++) __buffer.__construct(__i, std::move(__first[__i]));
    });
    // A round with only one run moves it, so the last round can always end in the range.
    for (int __width = 1;; __width *= 4) {
      __detail::__merge_round(__all, __width, __buffer.__begin(), __first, __less);
      if (2 * __width >= __all.__count) return;
      __detail::__merge_round(__all, 2 * __width, __first, __buffer.__begin(), __less);
    }
  }
};

} // namespace __detail
} // namespace __gnu_parallel
