// Stands in for libc++'s header, to give the permutations that g++ does.
#pragma once
#include <__algorithm/iterator_operations.h>
#include <__gnu/random/uniform.h>
#include <cstdlib>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// Whether one number from the engine is enough for two choices among __count things.
template <class _Engine> bool __serves_two_choices(_Engine &__engine, size_t __count) {
  return size_t(__engine.max() - __engine.min()) / __count >= __count;
}

} // namespace __gnu

// Fisher and Yates's shuffle from the front: each element changes places with one up to itself.
template <class _Policy, class _Iterator, class _Sentinel, class _Engine>
_Iterator __shuffle(_Iterator __first, _Sentinel __sentinel, _Engine &&__engine) {
  typedef _IterOps<_Policy> _Ops;
  const _Iterator __last = _Ops::next(__first, __sentinel);
  const ptrdiff_t __count = __last - __first;
  const bool __pairs = __count > 0 && __gnu::__serves_two_choices(__engine, __count);
  for (ptrdiff_t __i = 1; __i < __count; __i++) {
    if (__pairs && (__count - __i) % 2 == 0) {
      const ptrdiff_t __both = __gnu::__between<ptrdiff_t>(__engine, 0, (__i + 1) * (__i + 2) - 1);
      _Ops::iter_swap(__first + __i, __first + __both / (__i + 2));
      _Ops::iter_swap(__first + (__i + 1), __first + __both % (__i + 2));
      __i++;
    } else {
      _Ops::iter_swap(__first + __i, __first + __gnu::__between<ptrdiff_t>(__engine, 0, __i));
    }
  }
  return __last;
}

template <class _Iterator, class _Engine> void shuffle(_Iterator __first, _Iterator __last, _Engine &&__engine) {
  std::__shuffle<_ClassicAlgPolicy>(__first, __last, __engine);
}

template <class _Iterator, class _Choose> void random_shuffle(_Iterator __first, _Iterator __last, _Choose &&__below) {
  for (ptrdiff_t __i = 1; __i < __last - __first; __i++) {
    const ptrdiff_t __other = __below(__i + 1);
    if (__other != __i) std::iter_swap(__first + __i, __first + __other);
  }
}

namespace __gnu {
inline ptrdiff_t __rand_below(ptrdiff_t __count) { return std::rand() % __count; }
} // namespace __gnu

template <class _Iterator> void random_shuffle(_Iterator __first, _Iterator __last) {
  std::random_shuffle(__first, __last, __gnu::__rand_below);
}

_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
