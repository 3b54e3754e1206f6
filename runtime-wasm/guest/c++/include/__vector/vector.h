// libc++'s header, with two members of ours in place of its own. As with g++, a vector destroys its
// elements from the front, and grows to twice its size rather than twice its capacity.
//
// The first token between the parentheses tells a declaration of libc++'s member from a call. Calls
// go to ours, which are defined in front of __base_destruct_at_end.
#pragma once

// clang-format off
#define __recommend(...) _GNU_GROW_##__VA_ARGS__)
#define _GNU_GROW_size_type __libcxx_recommend(size_type
#define _GNU_GROW___new_size __libcxx_recommend(__new_size
#define _GNU_GROW_static_cast __libcxx_recommend(static_cast
#define _GNU_GROW_size __grown_for(size

#define __base_destruct_at_end(...) _GNU_DESTROY_##__VA_ARGS__)
#define _GNU_DESTROY_this __destroy_from(this
#define _GNU_DESTROY___new_last __destroy_from(__new_last
#define _GNU_DESTROY_pointer                                                          \
  __destroy_from(pointer __first) _NOEXCEPT {                                         \
    for (pointer __each = __first; __each != this->__end_; ++__each)                  \
      __alloc_traits::destroy(this->__alloc_, std::__to_address(__each));             \
    this->__end_ = __first;                                                           \
  }                                                                                   \
  _LIBCPP_CONSTEXPR_SINCE_CXX20 size_type __grown_for(size_type __needed) const {     \
    if (__needed > max_size()) this->__throw_length_error();                          \
    if (size() >= max_size() / 2) return max_size();                                  \
    return __needed > 2 * size() ? __needed : 2 * size();                             \
  }                                                                                   \
  void __libcxx_destruct_at_end(pointer
// clang-format on

#include_next <__vector/vector.h>

#undef __recommend
#undef _GNU_GROW_size_type
#undef _GNU_GROW___new_size
#undef _GNU_GROW_static_cast
#undef _GNU_GROW_size
#undef __base_destruct_at_end
#undef _GNU_DESTROY_this
#undef _GNU_DESTROY___new_last
#undef _GNU_DESTROY_pointer
