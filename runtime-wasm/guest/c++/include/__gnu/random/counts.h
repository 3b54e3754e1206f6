// The Poisson and binomial laws, after chapter X of Devroye's "Non-Uniform Random Variate
// Generation" (1986) and its errata. For large means both use rejection: a piece of an envelope is
// chosen by its area, and proposes an offset from the mode.
#pragma once
#include <__gnu/random/normal-and-gamma.h>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

constexpr double __pi = 3.14159265358979323846;
constexpr double __half_bell_area = 1.25331413731550025121; // The root of pi / 2.

// The plain lgamma writes to a global, which threads would race on.
inline double __log_factorial(double __n) {
  int __sign;
  return ::lgamma_r(__n + 1, &__sign);
}

template <class _Int> class __poisson : public __law<_Int, double, 1> {
  static constexpr double __rejection_from = 12;
  double __mean_;
  double __mode_ = 0, __log_mean_ = 0, __log_mode_factorial_ = 0;
  double __tail_start_ = 0, __width_ = 0, __left_area_ = 0, __right_area_ = 0, __tail_area_ = 0;

  template <class _Engine> _Int __by_products(_Engine &__engine) const {
    const double __limit = std::exp(-__mean_);
    _Int __count = 0;
    for (double __product = 1; (__product *= __gnu::__unit<double>(__engine)) > __limit;) __count++;
    return __count;
  }

public:
  explicit __poisson(double __mean = 1) : __mean_(__mean) {
    if (!(__mean >= __rejection_from)) return;
    __mode_ = std::floor(__mean);
    __log_mean_ = std::log(__mean);
    __log_mode_factorial_ = __gnu::__log_factorial(__mode_);
    const double __best_start = std::sqrt(2 * __mode_ * std::log(128 * __mode_ / __pi));
    __tail_start_ = std::round(std::fmax(6, std::fmin(__mode_, __best_start)));
    __width_ = 2 * __mode_ + __tail_start_;
    __left_area_ = std::sqrt(__mode_) * __half_bell_area;
    __right_area_ = std::sqrt(__pi / 4 * __width_) * std::exp(1 / __width_);
    __tail_area_ = 2 * __width_ / __tail_start_ * std::exp(-__tail_start_ / __width_ * (1 + __tail_start_ / 2));
  }
  double mean() const { return __mean_; }
  tuple<double> __values() const { return std::make_tuple(__mean_); }

  template <class _Engine> _Int __draw(_Engine &__engine, __spare<double> *__normals) const {
    if (!(__mean_ >= __rejection_from)) return __by_products(__engine);
    // After the two half bells come bars for the offsets -1, 0 and 1, and then the tail.
    const double __bells = __left_area_ + __right_area_;
    const double __bars = 2 + 1.01290304793200185832; // The last is exp(1 / 78) high.
    for (;;) {
      const double __place = (__bells + __bars + __tail_area_) * __gnu::__unit<double>(__engine);
      const double __slack = __gnu::__standard_exponential<double>(__engine);
      double __offset, __log_envelope;
      if (__place <= __left_area_) {
        const double __z = __normals->__normal(__engine);
        __offset = std::floor(-std::fabs(__z) * std::sqrt(__mode_) - 1);
        if (__offset < -__mode_) continue;
        __log_envelope = -__z * __z / 2;
      } else if (__place <= __bells) {
        const double __y = 1 + std::fabs(__normals->__normal(__engine)) * std::sqrt(__width_ / 2);
        __offset = std::ceil(__y);
        if (__offset > __tail_start_) continue;
        __log_envelope = __y * (2 - __y) / __width_;
      } else if (__place <= __bells + __bars) {
        __offset = std::fmin(1, std::ceil(__place - __bells) - 2);
        __log_envelope = __offset == 1 ? 1.0 / 78 : 0;
      } else {
        const double __y =
            __tail_start_ + __gnu::__standard_exponential<double>(__engine) * 2 * __width_ / __tail_start_;
        __offset = std::ceil(__y);
        __log_envelope = -__tail_start_ / __width_ * (1 + __y / 2);
      }
      const double __count = __mode_ + __offset;
      const double __log_ratio = __log_mode_factorial_ - __gnu::__log_factorial(__count);
      if (__log_envelope - __slack - __offset * __log_mean_ > __log_ratio) continue;
      if (__count < numeric_limits<_Int>::max() + 0.5) return _Int(__count);
    }
  }
};

template <class _Int> class __binomial : public __law<_Int, double, 1> {
  static constexpr double __rejection_from = 8;
  // On each side of the mode the envelope is half a bell, and from __cut on an exponential tail.
  struct _Side {
    double __cut, __sigma, __bell_area, __tail_area;
  };

  _Int __t_;
  double __p_;
  // Rejection serves the probability __mode_ / __t_. Waiting times add what that leaves out.
  double __mode_ = 0, __waiting_limit_, __log_odds_ = 0, __log_mode_factorials_ = 0;
  _Side __right_ = {}, __left_ = {};

  double __rarer() const { return __p_ <= 0.5 ? __p_ : 1 - __p_; }
  double __log_factorials(double __k) const { return __gnu::__log_factorial(__k) + __gnu::__log_factorial(__t_ - __k); }

  static _Side __side(double __variance, double __log_argument, double __room) {
    const double __cut = std::round(std::fmax(1, std::sqrt(__variance * std::log(__log_argument))));
    const double __sigma = std::sqrt(__variance) * (1 + __cut / (4 * __room));
    const double __spread = 2 * __sigma * __sigma;
    return {__cut, __sigma, __sigma * __half_bell_area, __spread / __cut * std::exp(-__cut * __cut / __spread)};
  }

  template <class _Engine> _Int __by_rejection(_Engine &__engine, __spare<double> &__normals) const {
    const double __bells = __right_.__bell_area + __left_.__bell_area;
    for (;;) {
      const double __place = (__bells + __right_.__tail_area + __left_.__tail_area) * __gnu::__unit<double>(__engine);
      const bool __in_bell = __place <= __bells;
      const bool __is_right = __place <= (__in_bell ? __right_.__bell_area : __bells + __right_.__tail_area);
      const _Side &__piece = __is_right ? __right_ : __left_;
      double __distance, __log_envelope;
      if (__in_bell) {
        const double __z = __normals.__normal(__engine);
        __distance = __piece.__sigma * std::fabs(__z);
        if (__distance >= __piece.__cut) continue;
        __log_envelope = -__z * __z / 2 + (__is_right ? 2 * __piece.__cut / __mode_ : 0);
      } else {
        const double __rate = __piece.__cut / (2 * __piece.__sigma * __piece.__sigma);
        __distance = __piece.__cut + __gnu::__standard_exponential<double>(__engine) / __rate;
        __log_envelope = -__rate * __distance + (__is_right ? __piece.__cut / (__t_ - __mode_) : 0);
      }
      const double __level = __log_envelope - __gnu::__standard_exponential<double>(__engine);
      const double __offset = std::floor(__is_right ? __distance : -__distance);
      const double __count = __mode_ + __offset;
      if (__count < 0 || __count > __t_) continue;
      if (__level > __log_mode_factorials_ - __log_factorials(__count) + __offset * __log_odds_) continue;
      return _Int(__count);
    }
  }

  template <class _Engine> _Int __by_waiting(_Engine &__engine, _Int __trials) const {
    _Int __count = 0;
    for (double __time = 0; __count != __trials; __count++) {
      __time += __gnu::__standard_exponential<double>(__engine) / (__trials - __count);
      if (!(__time <= __waiting_limit_)) break;
    }
    return __count;
  }

public:
  explicit __binomial(_Int __t = 1, double __p = 0.5)
      : __t_(__t), __p_(__p), __waiting_limit_(-std::log(1 - __rarer())) {
    if (!(__t * __rarer() >= __rejection_from)) return;
    __mode_ = std::floor(__t * __rarer());
    const double __hit = __mode_ / __t, __miss = 1 - __hit;
    __right_ = __side(__mode_ * __miss, 128 * __mode_ / (81 * __pi * __miss), __mode_);
    __left_ = __side(__mode_ * __miss, 128 * (__t * __miss) / (__pi * __hit), __t * __miss);
    __right_.__bell_area *= std::exp(2 * __right_.__cut / __mode_);
    __right_.__tail_area *= std::exp(__right_.__cut / (__t * __miss));
    __log_mode_factorials_ = __log_factorials(__mode_);
    __log_odds_ = std::log(__hit / __miss);
    __waiting_limit_ = -std::log(1 - (__rarer() - __hit) / __miss);
  }
  _Int t() const { return __t_; }
  double p() const { return __p_; }
  _Int max() const { return __t_; }
  tuple<_Int, double> __values() const { return std::make_tuple(__t_, __p_); }

  template <class _Engine> _Int __draw(_Engine &__engine, __spare<double> *__normals) const {
    _Int __count = __mode_ > 0 ? __by_rejection(__engine, *__normals) : 0;
    __count += __by_waiting(__engine, __t_ - __count);
    return __p_ <= 0.5 ? __count : __t_ - __count;
  }
};

// A Poisson law whose mean follows a gamma law.
template <class _Int> struct __negative_binomial : __law<_Int, double, 1> {
  _Int __k_;
  double __p_;
  explicit __negative_binomial(_Int __k = 1, double __p = 0.5) : __k_(__k), __p_(__p) {}
  _Int k() const { return __k_; }
  double p() const { return __p_; }
  tuple<_Int, double> __values() const { return std::make_tuple(__k_, __p_); }
  template <class _Engine> _Int __draw(_Engine &__engine, __spare<double> *__spares) const {
    const double __mean = __gnu::__standard_gamma<double>(__engine, *__spares, __k_) * ((1 - __p_) / __p_);
    __spare<double> __fresh;
    return __poisson<_Int>(__mean).__draw(__engine, &__fresh);
  }
};

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
