// Cuts a range into one part for each thread, and runs the parts.
#pragma once
#include <__iterator/iterator_traits.h>
#include <__memory/allocator.h>
#include <__memory/construct_at.h>
#include <__type_traits/conjunction.h>
#include <__type_traits/enable_if.h>
#include <__type_traits/is_reference.h>
#include <__utility/forward.h>
#include <__utility/move.h>
#include <omp.h>
#include <parallel/settings.h>

namespace __gnu_parallel {
namespace __detail {

// An algorithm's overload for threads takes a __threaded, which is a better match than its base.
struct __unthreaded {};
struct __threaded : __unthreaded {
  int __threads;
  explicit __threaded(int __count = 0) : __threads(__count) {}
};

template <class _Result, class... _Iterators>
using __if_random =
    std::__enable_if_t<std::_And<std::__has_random_access_iterator_category<_Iterators>...>::value, _Result>;

// Threads may write to neighbouring elements only if those are separate objects, unlike vector<bool>'s.
template <class _Result, class _Output, class... _Inputs>
using __if_writable = std::__enable_if_t<std::is_reference<decltype(*std::declval<_Output>())>::value,
                                         __if_random<_Result, _Output, _Inputs...>>;

struct __parts {
  ptrdiff_t __size;
  int __count;

  __parts(ptrdiff_t __elements, int __number) : __size(__elements), __count(__number) {}

  // No part is empty, unless the range is.
  __parts(ptrdiff_t __elements, __threaded __plan, _SequenceIndex _Settings::*__minimum)
      : __size(__elements), __count(1) {
#ifdef _OPENMP
    const _Settings &__settings = _Settings::get();
    const bool __is_worthwhile = omp_get_max_threads() > 1 && _SequenceIndex(__size) >= __settings.*__minimum;
    if (__settings.algorithm_strategy == heuristic ? __is_worthwhile : __settings.algorithm_strategy == force_parallel)
      __count = __plan.__threads > 0 ? __plan.__threads : omp_get_max_threads();
    if (__count > __size) __count = __size > 0 ? int(__size) : 1;
#endif
  }

  // The first parts are the longer ones. Any part past the last starts at the end.
  ptrdiff_t __start(int __part) const {
    if (__part >= __count) return __size;
    return __size / __count * __part + (__part < __size % __count ? __part : __size % __count);
  }

  // Calls __work(part, from, to) for each part, however few threads the team gets.
  template <class _Work> void __run(_Work __work) const {
    if (__count == 1) return __work(0, ptrdiff_t(0), __size);
    const __parts __self = *this;
#pragma omp parallel for num_threads(__self.__count) schedule(static)
    for (int __part = 0; __part < __self.__count; __part++)
      __work(__part, __self.__start(__part), __self.__start(__part + 1));
  }
};

// An array whose elements need no default constructor. Its user constructs every one of them.
template <class _Value> class __slots {
  size_t __count_;
  _Value *__data_;

public:
  explicit __slots(size_t __count) : __count_(__count), __data_(std::allocator<_Value>().allocate(__count)) {}
  __slots(const __slots &) = delete;
  ~__slots() {
    for (size_t __i = 0; __i < __count_; __i++) std::__destroy_at(__data_ + __i);
    std::allocator<_Value>().deallocate(__data_, __count_);
  }
  template <class _Source> void __construct(size_t __i, _Source &&__source) {
    std::__construct_at(__data_ + __i, std::forward<_Source>(__source));
  }
  _Value &operator[](size_t __i) const { return __data_[__i]; }
  _Value *__begin() const { return __data_; }
};

// Folds into __result, in order, what __of_part(from, to) gives for each part.
template <class _Result, class _OfPart, class _Combine>
_Result __fold_parts(const __parts &__all, _Result __result, _OfPart __of_part, _Combine __combine) {
  __slots<_Result> __results(__all.__count);
  __all.__run(
      [&](int __part, ptrdiff_t __from, ptrdiff_t __to) { __results.__construct(__part, __of_part(__from, __to)); });
  for (int __part = 0; __part < __all.__count; __part++) __result = __combine(__result, __results[__part]);
  return __result;
}

} // namespace __detail
} // namespace __gnu_parallel
