// The laws whose value is a function of one uniform number.
#pragma once
#include <__gnu/random/distribution.h>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

template <class _Int> struct __uniform_int : __law<_Int, double> {
  _Int __a_;
  _Int __b_;
  explicit __uniform_int(_Int __a = 0, _Int __b = numeric_limits<_Int>::max()) : __a_(__a), __b_(__b) {}
  _Int a() const { return __a_; }
  _Int b() const { return __b_; }
  _Int min() const { return __a_; }
  _Int max() const { return __b_; }
  tuple<_Int, _Int> __values() const { return std::make_tuple(__a_, __b_); }
  template <class _Engine> _Int __draw(_Engine &__engine, __spare<double> *) const {
    return __gnu::__between(__engine, __a_, __b_);
  }
};

template <class _Real> struct __uniform_real : __law<_Real, _Real> {
  _Real __a_;
  _Real __b_;
  explicit __uniform_real(_Real __a = 0, _Real __b = 1) : __a_(__a), __b_(__b) {}
  _Real a() const { return __a_; }
  _Real b() const { return __b_; }
  _Real min() const { return __a_; }
  _Real max() const { return __b_; }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__a_, __b_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *) const {
    return __gnu::__unit<_Real>(__engine) * (__b_ - __a_) + __a_;
  }
};

struct __bernoulli : __law<bool, double> {
  double __p_;
  explicit __bernoulli(double __p = 0.5) : __p_(__p) {}
  double p() const { return __p_; }
  tuple<double> __values() const { return std::make_tuple(__p_); }
  template <class _Engine> bool __draw(_Engine &__engine, __spare<double> *) const {
    return __gnu::__unit<double>(__engine) < __p_;
  }
};

template <class _Real> struct __exponential : __law<_Real, _Real> {
  _Real __lambda_;
  explicit __exponential(_Real __lambda = 1) : __lambda_(__lambda) {}
  _Real lambda() const { return __lambda_; }
  tuple<_Real> __values() const { return std::make_tuple(__lambda_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *) const {
    return __gnu::__standard_exponential<_Real>(__engine) / __lambda_;
  }
};

template <class _Real> struct __weibull : __law<_Real, _Real> {
  _Real __a_;
  _Real __b_;
  explicit __weibull(_Real __a = 1, _Real __b = 1) : __a_(__a), __b_(__b) {}
  _Real a() const { return __a_; }
  _Real b() const { return __b_; }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__a_, __b_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *) const {
    return __b_ * std::pow(__gnu::__standard_exponential<_Real>(__engine), 1 / __a_);
  }
};

template <class _Real> struct __extreme_value : __law<_Real, _Real> {
  _Real __a_;
  _Real __b_;
  explicit __extreme_value(_Real __a = 0, _Real __b = 1) : __a_(__a), __b_(__b) {}
  _Real a() const { return __a_; }
  _Real b() const { return __b_; }
  _Real min() const { return numeric_limits<_Real>::lowest(); }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__a_, __b_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *) const {
    return __a_ - __b_ * std::log(__gnu::__standard_exponential<_Real>(__engine));
  }
};

template <class _Real> struct __cauchy : __law<_Real, _Real> {
  _Real __a_;
  _Real __b_;
  explicit __cauchy(_Real __a = 0, _Real __b = 1) : __a_(__a), __b_(__b) {}
  _Real a() const { return __a_; }
  _Real b() const { return __b_; }
  _Real min() const { return numeric_limits<_Real>::lowest(); }
  tuple<_Real, _Real> __values() const { return std::make_tuple(__a_, __b_); }
  template <class _Engine> _Real __draw(_Engine &__engine, __spare<_Real> *) const {
    for (;;) {
      const _Real __u = __gnu::__unit<_Real>(__engine);
      if (__u != _Real(0.5)) return __a_ + __b_ * std::tan(_Real(3.14159265358979323846264338327950288L) * __u);
    }
  }
};

template <class _Int> struct __geometric : __law<_Int, double> {
  double __p_;
  explicit __geometric(double __p = 0.5) : __p_(__p) {}
  double p() const { return __p_; }
  tuple<double> __values() const { return std::make_tuple(__p_); }
  template <class _Engine> _Int __draw(_Engine &__engine, __spare<double> *) const {
    for (;;) {
      const double __failures = std::floor(__gnu::__standard_exponential<double>(__engine) / -std::log(1 - __p_));
      if (!(__failures >= numeric_limits<_Int>::max() + 0.5)) return _Int(__failures);
    }
  }
};

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
