// The normal and gamma laws, and those that are made of them.
#pragma once
#include <__gnu/random/distribution.h>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// Marsaglia and Tsang, "A Simple Method for Generating Gamma Variables" (2000), with a scale of one.
// The two tests are made in double even for float, as with g++.
template <class _Real, class _Engine>
_Real __standard_gamma(_Engine &__engine, __spare<_Real> &__normals, _Real __shape) {
  const _Real __d = (__shape < 1 ? __shape + 1 : __shape) - _Real(1) / 3;
  const _Real __c = 1 / std::sqrt(9 * __d);
  for (;;) {
    const _Real __x = __normals.__normal(__engine);
    const _Real __root = 1 + __c * __x;
    if (__root <= 0) continue;
    const _Real __v = __root * __root * __root;
    const _Real __u = __gnu::__unit<_Real>(__engine);
    const bool __is_outside_squeeze = __u > 1 - 0.0331 * __x * __x * __x * __x;
    if (__is_outside_squeeze && std::log(__u) > 0.5 * __x * __x + __d * (1.0 - __v + std::log(__v))) continue;
    if (!(__shape < 1)) return __d * __v;
    // The shape was raised by one, and a power of a uniform number takes that back.
    _Real __boost = 0;
    while (__boost == 0) __boost = __gnu::__unit<_Real>(__engine);
    return std::pow(__boost, 1 / __shape) * __d * __v;
  }
}

template <class _Real> struct __normal : __law<_Real, _Real, 1> {
  _Real __mean_;
  _Real __stddev_;
  explicit __normal(_Real __mean = 0, _Real __stddev = 1) : __mean_(__mean), __stddev_(__stddev) {}
  _Real mean() const { return __mean_; }
  _Real stddev() const { return __stddev_; }
  _Real min() const { return numeric_limits<_Real>::lowest(); }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__mean_, __stddev_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *__spares) const {
    return __spares->__normal(__engine) * __stddev_ + __mean_;
  }
};

template <class _Real> struct __lognormal : __law<_Real, _Real, 1> {
  _Real __m_;
  _Real __s_;
  explicit __lognormal(_Real __m = 0, _Real __s = 1) : __m_(__m), __s_(__s) {}
  _Real m() const { return __m_; }
  _Real s() const { return __s_; }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__m_, __s_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *__spares) const {
    return std::exp(__spares->__normal(__engine) * __s_ + __m_);
  }
};

template <class _Real> struct __gamma : __law<_Real, _Real, 1> {
  _Real __alpha_;
  _Real __beta_;
  explicit __gamma(_Real __alpha = 1, _Real __beta = 1) : __alpha_(__alpha), __beta_(__beta) {}
  _Real alpha() const { return __alpha_; }
  _Real beta() const { return __beta_; }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__alpha_, __beta_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *__spares) const {
    return __gnu::__standard_gamma(__engine, *__spares, __alpha_) * __beta_;
  }
};

template <class _Real> struct __chi_squared : __law<_Real, _Real, 1> {
  _Real __n_;
  explicit __chi_squared(_Real __n = 1) : __n_(__n) {}
  _Real n() const { return __n_; }
  tuple<_Real> __values() const { return std::make_tuple(__n_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *__spares) const {
    return __gnu::__standard_gamma(__engine, *__spares, __n_ / 2) * 2;
  }
};

template <class _Real> struct __fisher_f : __law<_Real, _Real, 2> {
  _Real __m_;
  _Real __n_;
  explicit __fisher_f(_Real __m = 1, _Real __n = 1) : __m_(__m), __n_(__n) {}
  _Real m() const { return __m_; }
  _Real n() const { return __n_; }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__m_, __n_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *__spares) const {
    const _Real __above = __gnu::__standard_gamma(__engine, __spares[0], __m_ / 2) * __n_;
    return __above / (__gnu::__standard_gamma(__engine, __spares[1], __n_ / 2) * __m_);
  }
};

template <class _Real> struct __student_t : __law<_Real, _Real, 2> {
  _Real __n_;
  explicit __student_t(_Real __n = 1) : __n_(__n) {}
  _Real n() const { return __n_; }
  _Real min() const { return numeric_limits<_Real>::lowest(); }
  tuple<_Real> __values() const { return std::make_tuple(__n_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *__spares) const {
    const _Real __z = __spares[0].__normal(__engine);
    return __z * std::sqrt(__n_ / (__gnu::__standard_gamma(__engine, __spares[1], __n_ / 2) * 2));
  }
};

// Here g++ draws the divisor first.
template <class _Real, class _Engine>
_Real __draw_given(const __student_t<_Real> &, const __student_t<_Real> &__given, _Engine &__engine,
                   __spare<_Real> *__spares) {
  const _Real __chi_squared = __gnu::__standard_gamma(__engine, __spares[1], __given.n() / 2) * 2;
  return __spares[0].__normal(__engine) * std::sqrt(__given.n() / __chi_squared);
}

// Here g++ 12 scales by the distribution's own parameters.
template <class _Real, class _Engine>
_Real __draw_given(const __fisher_f<_Real> &__own, const __fisher_f<_Real> &__given, _Engine &__engine,
                   __spare<_Real> *__spares) {
  const _Real __above = __gnu::__standard_gamma(__engine, __spares[0], __given.m() / 2) * __own.n();
  return __above / (__gnu::__standard_gamma(__engine, __spares[1], __given.n() / 2) * __own.m());
}

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
