// Stands in for libc++'s header, to choose the elements that g++ does.
#pragma once
#include <__algorithm/shuffle.h>

#if _LIBCPP_STD_VER >= 17
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// Knuth's Algorithm S: an element is taken with the chance wanted / left.
template <class _Iterator, class _Output, class _Engine>
_Output __select(_Iterator __next, ptrdiff_t __left, _Output __out, ptrdiff_t __wanted, _Engine &__engine) {
  const auto __consider = [&](ptrdiff_t __drawn) {
    if (__drawn < __wanted) {
      *__out = *__next;
      ++__out;
      __wanted--;
    }
    ++__next;
    __left--;
  };
  if (__wanted > __left) __wanted = __left;
  const bool __pairs = __left > 0 && __gnu::__serves_two_choices(__engine, __left);
  while (__wanted > 0) {
    if (__pairs && __left >= 2) {
      const ptrdiff_t __base = __left - 1;
      const ptrdiff_t __both = __gnu::__between<ptrdiff_t>(__engine, 0, __left * __base - 1);
      __consider(__both / __base);
      __consider(__both % __base);
    } else {
      __consider(__gnu::__between<ptrdiff_t>(__engine, 0, __left - 1));
    }
  }
  return __out;
}

// Algorithm R, for a population that can be read only once.
template <class _Iterator, class _Sentinel, class _Output, class _Engine>
_Output __fill_reservoir(_Iterator __next, _Sentinel __last, _Output __out, ptrdiff_t __wanted, _Engine &__engine) {
  ptrdiff_t __seen = 0;
  for (; __next != __last; ++__next, (void)__seen++) {
    const ptrdiff_t __slot = __seen < __wanted ? __seen : __gnu::__between<ptrdiff_t>(__engine, 0, __seen);
    if (__slot < __wanted) __out[__slot] = *__next;
  }
  return __out + (__seen < __wanted ? __seen : __wanted);
}

} // namespace __gnu

template <class _Policy, class _Iterator, class _Sentinel, class _Output, class _Engine>
_Output __sample(_Iterator __first, _Sentinel __last, _Output __out, ptrdiff_t __wanted, _Engine &__engine) {
  using _Category = typename _IterOps<_Policy>::template __iterator_category<_Iterator>;
  if constexpr (is_convertible_v<_Category, forward_iterator_tag>)
    return __gnu::__select(__first, _IterOps<_Policy>::distance(__first, __last), std::move(__out), __wanted, __engine);
  else return __gnu::__fill_reservoir(std::move(__first), __last, __out, __wanted, __engine);
}

template <class _Iterator, class _Output, class _Count, class _Engine>
_Output sample(_Iterator __first, _Iterator __last, _Output __out, _Count __wanted, _Engine &&__engine) {
  return std::__sample<_ClassicAlgPolicy>(__first, __last, __out, __wanted, __engine);
}

_LIBCPP_END_NAMESPACE_STD
#endif
