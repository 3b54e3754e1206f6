// Musser's introsort and introselect ("Introspective Sorting and Selection Algorithms", 1997), with
// the pivots and thresholds that leave equal elements in the order that g++ does.
#pragma once
#include <__algorithm/partial_sort.h>
#include <__gnu/integers.h>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

template <class _Policy, class _Iterator, class _Less> struct __introspective {
  typedef _IterOps<_Policy> _Ops;
  typedef typename iterator_traits<_Iterator>::value_type _Value;
  enum { __short_run = 16 };

  _Less &__less;

  _LIBCPP_CONSTEXPR_SINCE_CXX14 _Iterator __median(_Iterator __a, _Iterator __b, _Iterator __c) {
    const bool __ascends = __less(*__a, *__b) ? true : false;
    const _Iterator __low = __ascends ? __a : __b, __high = __ascends ? __b : __a;
    return __less(*__high, *__c) ? __high : __less(*__low, *__c) ? __c : __low;
  }

  // Hoare's partition. The pivot waits in the first place, and the other two candidates stop the scans.
  _LIBCPP_CONSTEXPR_SINCE_CXX14 _Iterator __partition(_Iterator __first, _Iterator __last) {
    _Ops::iter_swap(__first, __median(__first + 1, __first + (__last - __first) / 2, __last - 1));
    for (_Iterator __up = __first, __down = __last;;) {
      do ++__up;
      while (__less(*__up, *__first));
      do --__down;
      while (__less(*__first, *__down));
      if (!(__up < __down)) return __up;
      _Ops::iter_swap(__up, __down);
    }
  }

  // The least element must be among the first __short_run, where it stops every later search.
  _LIBCPP_CONSTEXPR_SINCE_CXX14 void __insertion_sort(_Iterator __first, _Iterator __last) {
    for (ptrdiff_t __i = 1, __size = __last - __first; __i < __size; __i++) {
      _Iterator __hole = __first + __i;
      const bool __is_least = __i < __short_run && __less(*__hole, *__first);
      _Value __value(_Ops::__iter_move(__hole));
      for (; __is_least ? __hole != __first : bool(__less(__value, *(__hole - 1))); --__hole)
        *__hole = _Ops::__iter_move(__hole - 1);
      *__hole = std::move(__value);
    }
  }

  _LIBCPP_CONSTEXPR_SINCE_CXX14 void __split_into_runs(_Iterator __first, _Iterator __last, ptrdiff_t __depth) {
    for (; __last - __first > __short_run; __depth--) {
      if (__depth == 0) {
        std::__make_heap<_Policy>(__first, __last, __less);
        return std::__sort_heap<_Policy>(__first, __last, __less);
      }
      const _Iterator __cut = __partition(__first, __last);
      __split_into_runs(__cut, __last, __depth - 1);
      __last = __cut;
    }
  }

  _LIBCPP_CONSTEXPR_SINCE_CXX14 void __sort(_Iterator __first, _Iterator __last) {
    if (__first == __last) return;
    __split_into_runs(__first, __last, 2 * std::__lg(ptrdiff_t(__last - __first)));
    __insertion_sort(__first, __last);
  }

  _LIBCPP_CONSTEXPR_SINCE_CXX14 void __select_by_heap(_Iterator __first, _Iterator __nth, _Iterator __last) {
    std::__make_heap<_Policy>(__first, __nth + 1, __less);
    for (_Iterator __next = __nth + 1; __next != __last; ++__next) {
      if (!__less(*__next, *__first)) continue;
      _Value __value(_Ops::__iter_move(__next));
      *__next = _Ops::__iter_move(__first);
      __gnu::__fill_hole<_Policy>(__first, __nth + 1 - __first, 0, __value, __less);
    }
    _Ops::iter_swap(__first, __nth);
  }

  _LIBCPP_CONSTEXPR_SINCE_CXX14 void __select(_Iterator __first, _Iterator __nth, _Iterator __last) {
    if (__nth == __last) return;
    for (ptrdiff_t __depth = 2 * std::__lg(ptrdiff_t(__last - __first)); __last - __first > 3; __depth--) {
      if (__depth == 0) return __select_by_heap(__first, __nth, __last);
      const _Iterator __cut = __partition(__first, __last);
      (__nth < __cut ? __last : __first) = __cut;
    }
    __insertion_sort(__first, __last);
  }
};

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
