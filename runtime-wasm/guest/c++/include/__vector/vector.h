// libc++'s header. Its vector destroys elements from the back, and g++'s from the front.
#pragma once

// The first token of the argument tells the definition of libc++'s function from its two calls.
// Ours is defined in front of it, and is the one that is called.
#define __base_destruct_at_end(...) _GNU_GIVEN_##__VA_ARGS__)
#define _GNU_GIVEN_this __destroy_from(this
#define _GNU_GIVEN___new_last __destroy_from(__new_last
// clang-format off
#define _GNU_GIVEN_pointer                                                   \
  __destroy_from(pointer __first) _NOEXCEPT {                                \
    for (pointer __each = __first; __each != this->__end_; ++__each)         \
      __alloc_traits::destroy(this->__alloc_, std::__to_address(__each));    \
    this->__end_ = __first;                                                  \
  }                                                                          \
  void __libcxx_destruct_at_end(pointer
// clang-format on
#include_next <__vector/vector.h>
#undef __base_destruct_at_end
#undef _GNU_GIVEN_this
#undef _GNU_GIVEN___new_last
#undef _GNU_GIVEN_pointer
