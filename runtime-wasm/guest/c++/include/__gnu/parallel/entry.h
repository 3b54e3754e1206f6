// The public name of an algorithm of the parallel mode. It turns the tag that may end the arguments
// into a first argument, and calls the overload for threads if there is one, or else std's algorithm.
#pragma once
#include <__gnu/parallel/parts.h>
#include <tuple>

namespace __gnu_parallel {
namespace __detail {

inline __unthreaded __plan_of(sequential_tag, int) { return {}; }
template <class _Tag, std::__enable_if_t<std::is_base_of<parallel_tag, _Tag>::value, int> = 0>
__threaded __plan_of(const _Tag &__tag, int) {
  return __threaded(__tag.__threads);
}
template <class _Tag, std::__enable_if_t<std::is_same<_Parallelism, _Tag>::value, int> = 0>
__threaded __plan_of(const _Tag &__tag, int) {
  return __threaded(__tag == sequential);
}
template <class _Other> __threaded __plan_of(const _Other &, long) { return __threaded(); }

template <class _Last> constexpr bool __is_tag() {
  return std::is_same<sequential_tag, _Last>::value || std::is_same<_Parallelism, _Last>::value ||
         std::is_base_of<parallel_tag, _Last>::value;
}

template <class _Algorithm, class _Plan, class _Tuple, size_t... _Indices>
auto __apply(_Plan __plan, _Tuple __args, std::__tuple_indices<_Indices...>)
    -> decltype(_Algorithm::__call(__plan, std::get<_Indices>(std::move(__args))...)) {
  return _Algorithm::__call(__plan, std::get<_Indices>(std::move(__args))...);
}

template <class _Algorithm, class... _Args,
          class _Last = std::__decay_t<__type_pack_element<sizeof...(_Args) - 1, _Args...>>,
          class _Indices = typename std::__make_tuple_indices<sizeof...(_Args) - __detail::__is_tag<_Last>()>::type>
auto __enter(std::tuple<_Args...> __args)
    -> decltype(__detail::__apply<_Algorithm>(__detail::__plan_of(std::declval<_Last>(), 0), std::move(__args),
                                              _Indices())) {
  const auto __plan = __detail::__plan_of(std::get<sizeof...(_Args) - 1>(__args), 0);
  return __detail::__apply<_Algorithm>(__plan, std::move(__args), _Indices());
}

struct __no_threaded_form {
  static void __call() = delete;
};

} // namespace __detail
} // namespace __gnu_parallel

// _Threaded is a class in __detail whose __call overloads take a __threaded.
#define _GNU_ALGORITHM(_Name, _Threaded)                                                                              \
  namespace __detail {                                                                                                \
  struct __entry_##_Name : _Threaded {                                                                                \
    using _Threaded::__call;                                                                                          \
    template <class... _Args>                                                                                         \
    static auto __call(__unthreaded, _Args &&...__args) -> decltype(std::_Name(std::forward<_Args>(__args)...)) {     \
      return std::_Name(std::forward<_Args>(__args)...);                                                              \
    }                                                                                                                 \
  };                                                                                                                  \
  }                                                                                                                   \
  template <class _First, class... _Rest>                                                                             \
  auto _Name(_First &&__first, _Rest &&...__rest)                                                                     \
      -> decltype(__detail::__enter<__detail::__entry_##_Name>(std::declval<std::tuple<_First &&, _Rest &&...>>())) { \
    return __detail::__enter<__detail::__entry_##_Name>(                                                              \
        std::forward_as_tuple(std::forward<_First>(__first), std::forward<_Rest>(__rest)...));                        \
  }
#define _GNU_SEQUENTIAL(_Name) _GNU_ALGORITHM(_Name, __no_threaded_form)
