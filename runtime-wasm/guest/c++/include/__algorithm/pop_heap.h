// libc++'s header, calling our __pop_heap. The macro renames only the definition, as calls have <...>.
#pragma once
#include <__gnu/heap.h>
#define __pop_heap(...) __libcxx_pop_heap(__VA_ARGS__)
#include_next <__algorithm/pop_heap.h>
#undef __pop_heap
