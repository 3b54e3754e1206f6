// Binary heaps that order equal elements as g++'s do. libc++'s heap functions, partial sorts and
// priority_queue call the three functions at the end.
#pragma once
#include <__algorithm/iterator_operations.h>
#include <__type_traits/is_same.h>
#include <__utility/move.h>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// Puts __value into the hole, or as far above it as it belongs, but no higher than __top.
template <class _Policy, class _Iterator, class _Value, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX14 void __rise(_Iterator __heap, ptrdiff_t __top, ptrdiff_t __hole, _Value &__value,
                                          _Less &__less) {
  while (__hole > __top) {
    const ptrdiff_t __parent = (__hole - 1) / 2;
    if (!__less(*(__heap + __parent), __value)) break;
    *(__heap + __hole) = _IterOps<_Policy>::__iter_move(__heap + __parent);
    __hole = __parent;
  }
  *(__heap + __hole) = std::move(__value);
}

// Floyd's method: the hole at __top sinks to a leaf, and __value rises from there. Of two equal
// children the right one moves up.
template <class _Policy, class _Iterator, class _Value, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX14 void __fill_hole(_Iterator __heap, ptrdiff_t __size, ptrdiff_t __top, _Value &__value,
                                               _Less &__less) {
  ptrdiff_t __hole = __top;
  for (ptrdiff_t __child = 2 * __hole + 1; __child < __size; __child = 2 * __hole + 1) {
    if (__child + 1 < __size && !__less(*(__heap + (__child + 1)), *(__heap + __child))) __child++;
    *(__heap + __hole) = _IterOps<_Policy>::__iter_move(__heap + __child);
    __hole = __child;
  }
  __gnu::__rise<_Policy>(__heap, __top, __hole, __value, __less);
}

} // namespace __gnu

template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX14 void __make_heap(_Iterator __first, _Iterator __last, _Less &&__less) {
  for (ptrdiff_t __parent = (__last - __first) / 2; __parent-- > 0;) {
    typename iterator_traits<_Iterator>::value_type __value(_IterOps<_Policy>::__iter_move(__first + __parent));
    __gnu::__fill_hole<_Policy>(__first, __last - __first, __parent, __value, __less);
  }
}

template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX14 void __pop_heap(_Iterator __first, _Iterator __last, _Less &__less, ptrdiff_t __size) {
  if (__size < 2) return;
  typename iterator_traits<_Iterator>::value_type __value(_IterOps<_Policy>::__iter_move(--__last));
  *__last = _IterOps<_Policy>::__iter_move(__first);
  __gnu::__fill_hole<_Policy>(__first, __size - 1, 0, __value, __less);
}

// Restores a heap whose top a partial sort has replaced. The ranges forms do it as a pop and a push.
template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX14 void __sift_down(_Iterator __first, _Less &&__less, ptrdiff_t __size, _Iterator) {
  const bool __pops = !is_same<_Policy, _ClassicAlgPolicy>::value;
  if (__pops) std::__pop_heap<_Policy>(__first, __first + __size, __less, __size);
  typename iterator_traits<_Iterator>::value_type __value(
      _IterOps<_Policy>::__iter_move(__first + (__pops ? __size - 1 : 0)));
  if (__pops) __gnu::__rise<_Policy>(__first, 0, __size - 1, __value, __less);
  else __gnu::__fill_hole<_Policy>(__first, __size, 0, __value, __less);
}

_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
