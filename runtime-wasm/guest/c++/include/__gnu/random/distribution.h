// What all distributions share. Each is made from a law: a class with the parameters, their
// accessors, min() and max(), and these members:
//   __draw(engine, spares)  one value
//   __values()              the arguments that would construct the law again, as a tuple
//   __normal_streams        how many spares it needs
#pragma once
#include <__gnu/random/uniform.h>
#include <cmath>
#include <ios>
#include <tuple>
#include <vector>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

template <class _Real, class _Engine> _Real __unit(_Engine &__engine) {
  return std::generate_canonical<_Real, numeric_limits<_Real>::digits>(__engine);
}

template <class _Real, class _Engine> _Real __standard_exponential(_Engine &__engine) {
  return -std::log(1 - __gnu::__unit<_Real>(__engine));
}

// Marsaglia's polar method makes two normal values at a time. This keeps the second.
template <class _Real> struct __spare {
  bool __is_held = false;
  _Real __value = 0;

  template <class _Engine> _Real __normal(_Engine &__engine) {
    __is_held = !__is_held;
    if (!__is_held) return __value;
    for (;;) {
      const _Real __x = 2 * __gnu::__unit<_Real>(__engine) - 1;
      const _Real __y = 2 * __gnu::__unit<_Real>(__engine) - 1;
      const _Real __square = __x * __x + __y * __y;
      if (__square > 1 || __square == 0) continue;
      const _Real __scale = std::sqrt(-2 * std::log(__square) / __square);
      __value = __x * __scale;
      return __y * __scale;
    }
  }
};

template <class _Result, class _Real, int __streams = 0> struct __law {
  using result_type = _Result;
  using _Spare = __spare<_Real>;
  static constexpr int __normal_streams = __streams;
  // Most laws give any value from zero up. The others hide these.
  _Result min() const { return 0; }
  _Result max() const { return numeric_limits<_Result>::max(); }
};

// A value for parameters that are given with the call. Two laws overload this.
template <class _Law, class _Engine>
typename _Law::result_type __draw_given(const _Law &, const _Law &__given, _Engine &__engine,
                                        typename _Law::_Spare *__spares) {
  return __given.__draw(__engine, __spares);
}

template <class _Stream, class _Value> void __write(_Stream &__out, const _Value &__value) { __out << __value; }
template <class _Stream, class _Value> void __write(_Stream &__out, const vector<_Value> &__values) {
  __out << __values.size();
  for (_Value __value : __values) __out << ' ' << __value;
}
template <class _Stream, class _Value> void __read(_Stream &__in, _Value &__value) { __in >> __value; }
template <class _Stream, class _Value> void __read(_Stream &__in, vector<_Value> &__values) {
  size_t __count = 0;
  __in >> __count;
  __values.clear();
  for (_Value __value; __values.size() < __count && __in >> __value;) __values.push_back(__value);
}

template <class _Self, class _Law> class __distribution : public _Law {
  using _Values = decltype(std::declval<_Law>().__values());
  static constexpr size_t __value_count = tuple_size<_Values>::value;
  template <size_t __index> using _At = integral_constant<size_t, __index>;

  typename _Law::_Spare __spares[_Law::__normal_streams > 0 ? _Law::__normal_streams : 1];

  template <class _Stream> void __save(_Stream &__out, _At<__value_count>) const {
    for (int __i = 0; __i < _Law::__normal_streams; __i++) {
      __out << ' ' << __spares[__i].__is_held;
      if (__spares[__i].__is_held) __out << ' ' << __spares[__i].__value;
    }
  }
  template <class _Stream, size_t __i> void __save(_Stream &__out, _At<__i>) const {
    if (__i > 0) __out << ' ';
    __gnu::__write(__out, std::get<__i>(this->__values()));
    __save(__out, _At<__i + 1>());
  }

  template <class _Stream, class... _Read> void __load(_Stream &__in, _At<__value_count>, _Read... __arguments) {
    __distribution __loaded(__arguments...);
    for (int __i = 0; __i < _Law::__normal_streams; __i++)
      if (__in >> __loaded.__spares[__i].__is_held && __loaded.__spares[__i].__is_held)
        __in >> __loaded.__spares[__i].__value;
    if (__in) *this = __loaded;
  }
  template <class _Stream, size_t __i, class... _Read> void __load(_Stream &__in, _At<__i>, _Read... __arguments) {
    typename tuple_element<__i, _Values>::type __next{};
    __gnu::__read(__in, __next);
    if (__in) __load(__in, _At<__i + 1>(), __arguments..., __next);
  }

public:
  struct param_type : _Law {
    using distribution_type = _Self;
    using _Law::_Law;
    param_type() {}
    friend bool operator==(const param_type &__a, const param_type &__b) { return __a.__values() == __b.__values(); }
    friend bool operator!=(const param_type &__a, const param_type &__b) { return !(__a == __b); }
  };

  using _Law::_Law;
  __distribution() {}
  explicit __distribution(const param_type &__param) : _Law(__param) {}

  param_type param() const {
    param_type __param;
    static_cast<_Law &>(__param) = *this;
    return __param;
  }
  void param(const param_type &__param) { static_cast<_Law &>(*this) = __param; }
  void reset() {
    for (int __i = 0; __i < _Law::__normal_streams; __i++) __spares[__i].__is_held = false;
  }

  template <class _Engine> typename _Law::result_type operator()(_Engine &__engine) {
    return this->__draw(__engine, __spares);
  }
  template <class _Engine> typename _Law::result_type operator()(_Engine &__engine, const param_type &__param) {
    const _Law &__own = *this, &__given = __param;
    return __draw_given(__own, __given, __engine, __spares);
  }

  friend bool operator==(const __distribution &__a, const __distribution &__b) {
    for (int __i = 0; __i < _Law::__normal_streams; __i++) {
      const auto &__left = __a.__spares[__i], &__right = __b.__spares[__i];
      if (__left.__is_held != __right.__is_held || (__left.__is_held && __left.__value != __right.__value))
        return false;
    }
    return __a.__values() == __b.__values();
  }
  friend bool operator!=(const __distribution &__a, const __distribution &__b) { return !(__a == __b); }

  template <class _Char, class _Traits>
  friend basic_ostream<_Char, _Traits> &operator<<(basic_ostream<_Char, _Traits> &__out, const __distribution &__self) {
    const ios_base::fmtflags __flags = __out.flags(ios_base::scientific);
    const streamsize __precision = __out.precision(numeric_limits<decltype(_Law::_Spare::__value)>::max_digits10);
    __self.__save(__out, _At<0>());
    __out.precision(__precision);
    __out.flags(__flags);
    return __out;
  }
  template <class _Char, class _Traits>
  friend basic_istream<_Char, _Traits> &operator>>(basic_istream<_Char, _Traits> &__in, __distribution &__self) {
    const ios_base::fmtflags __flags = __in.flags(ios_base::dec | ios_base::skipws);
    __self.__load(__in, _At<0>());
    __in.flags(__flags);
    return __in;
  }
};

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
