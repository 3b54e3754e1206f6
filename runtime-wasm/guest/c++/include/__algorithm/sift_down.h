// libc++'s header, calling our __sift_down. The macro renames only the definition, as calls have <...>.
#pragma once
#include <__gnu/heap.h>
#define __sift_down(...) __libcxx_sift_down(__VA_ARGS__)
#include_next <__algorithm/sift_down.h>
#undef __sift_down
