// The list and buckets of an unordered container, which grow and order their nodes as g++'s do.
//
// All nodes are in one list, those of a bucket together. A bucket points at the link before its first
// node. A new node goes to the front of its bucket, and a new bucket to the front of the list.
#pragma once
#include <__config>
#include <__utility/swap.h>
#include <cstddef>

_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// The least number of buckets, among those that are used, that is not below __wanted.
size_t __bucket_count_from(size_t __wanted);

template <class _Link> struct __buckets {
  _Link __head;
  // Null until the first node or rehash, while there is said to be one bucket.
  _Link **__before = nullptr;
  size_t __count = 1;
  size_t __size = 0;
  // The size beyond which the load is looked at again. Zero until it is first worked out.
  size_t __limit = 0;
  float __max_load = 1;

  __buckets() {}
  __buckets(const __buckets &) = delete;
  ~__buckets() { delete[] __before; }

  size_t __index(size_t __hash) const { return __hash < __count ? __hash : __hash % __count; }
  size_t __index(const _Link *__node) const { return __index(__node->__hash()); }
  size_t __needed_for(size_t __nodes) const { return __builtin_ceil(__nodes / double(__max_load)); }

  void __link_after(_Link *__previous, _Link *__node) {
    const size_t __own = __index(__node);
    __node->__next_ = __previous->__next_;
    __previous->__next_ = __node;
    if (!__before[__own]) __before[__own] = __previous;
    if (__node->__next_) {
      const size_t __following = __index(__node->__next_);
      if (__following != __own) __before[__following] = __node;
    }
    __size++;
  }

  void __link(_Link *__node) {
    _Link *const __previous = __before[__index(__node)];
    __link_after(__previous ? __previous : &__head, __node);
  }

  _Link *__link_before(const _Link *__node) const {
    _Link *__previous = __before[__index(__node)];
    while (__previous->__next_ != __node) __previous = __previous->__next_;
    return __previous;
  }

  void __unlink(_Link *__node) {
    const size_t __own = __index(__node);
    _Link *const __previous = __link_before(__node), *const __next = __node->__next_;
    if (!__next || __index(__next) != __own) {
      if (__next) __before[__index(__next)] = __previous;
      if (__before[__own] == __previous) __before[__own] = nullptr;
    }
    __previous->__next_ = __next;
    __node->__next_ = nullptr;
    __size--;
  }

  // Returns the first of the nodes that were here.
  _Link *__detach_all() {
    _Link *const __first = __head.__next_;
    for (size_t __i = 0; __first && __i < __count; __i++) __before[__i] = nullptr;
    __head.__next_ = nullptr;
    __size = 0;
    return __first;
  }

  // With __keeps_runs, neighbours that share a bucket stay in order, as equal keys must.
  void __spread_over(size_t __new_count, bool __keeps_runs) {
    _Link **const __fresh = new _Link *[__new_count]();
    _Link *__node = __detach_all();
    delete[] __before;
    __before = __fresh;
    __count = __new_count;
    for (_Link *__previous = nullptr; __node;) {
      _Link *const __next = __node->__next_;
      if (__keeps_runs && __previous && __index(__previous) == __index(__node)) __link_after(__previous, __node);
      else __link(__node);
      __previous = __node;
      __node = __next;
    }
  }

  void __rehash(size_t __wanted, bool __keeps_runs) {
    const size_t __least = __needed_for(__size + 1);
    const size_t __new_count = __gnu::__bucket_count_from(__wanted > __least ? __wanted : __least);
    if (__new_count == __count) return;
    __spread_over(__new_count, __keeps_runs);
    __limit = __count * double(__max_load);
  }

  void __make_room(size_t __more, bool __keeps_runs) {
    if (__size + __more <= __limit) return;
    // The first growth makes room for eleven nodes, and each at least doubles the buckets.
    const size_t __least = (__limit == 0 && __size + __more < 11 ? 11 : __size + __more) / double(__max_load);
    if (__least >= __count)
      __spread_over(__gnu::__bucket_count_from(__least < 2 * __count ? 2 * __count : __least + 1), __keeps_runs);
    else if (!__before) __spread_over(__count, __keeps_runs);
    __limit = __count * double(__max_load);
  }

  void __swap(__buckets &__other) _NOEXCEPT {
    std::swap(__head.__next_, __other.__head.__next_);
    std::swap(__before, __other.__before);
    std::swap(__count, __other.__count);
    std::swap(__size, __other.__size);
    std::swap(__limit, __other.__limit);
    std::swap(__max_load, __other.__max_load);
    if (__size > 0) __before[__index(__head.__next_)] = &__head;
    if (__other.__size > 0) __other.__before[__other.__index(__other.__head.__next_)] = &__other.__head;
  }

  // This one must be new.
  void __take(__buckets &__other) _NOEXCEPT {
    __max_load = __other.__max_load;
    __swap(__other);
  }
};

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
