// libc++'s header, calling our __make_heap. The macro renames only the definition, as calls have <...>.
#pragma once
#include <__gnu/heap.h>
#define __make_heap(...) __libcxx_make_heap(__VA_ARGS__)
#include_next <__algorithm/make_heap.h>
#undef __make_heap
