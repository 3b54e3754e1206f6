// libc++'s header. Given an execution policy and two ranges, g++ combines the terms one by one.
#pragma once
#include <__numeric/inner_product.h>
#include <__numeric/transform_reduce.h>

#if _LIBCPP_STD_VER >= 17
_LIBCPP_BEGIN_NAMESPACE_STD
template <class... _Args> auto __transform_reduce_by_policy(_Args... __args) {
  if constexpr (sizeof...(_Args) == 6) return std::inner_product(std::move(__args)...);
  else return std::transform_reduce(std::move(__args)...);
}
_LIBCPP_END_NAMESPACE_STD
#endif

#define transform_reduce(...) __transform_reduce_by_policy(__VA_ARGS__)
#include_next <__pstl/backends/serial.h>
#undef transform_reduce
