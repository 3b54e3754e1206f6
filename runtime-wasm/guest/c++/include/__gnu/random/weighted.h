// The laws that are given by a table of weights. Each inverts its cumulative probabilities.
#pragma once
#include <__algorithm/lower_bound.h>
#include <__gnu/random/distribution.h>
#include <initializer_list>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

class __shares {
  vector<double> __ends_;

public:
  double __total = 0;

  __shares() {}
  explicit __shares(const vector<double> &__weights) {
    for (double __weight : __weights) __total += __weight;
    double __sum = 0;
    for (double __weight : __weights) __ends_.push_back(__sum += __weight / __total);
    __ends_.back() = 1;
  }
  // The same but for rounding: it divides after adding.
  static __shares __of_running_sums(const vector<double> &__weights) {
    __shares __result(__weights);
    double __sum = 0;
    for (size_t __i = 0; __i < __weights.size(); __i++)
      __result.__ends_[__i] = (__sum += __weights[__i]) / __result.__total;
    return __result;
  }
  size_t __find(double __u) const { return std::lower_bound(__ends_.begin(), __ends_.end(), __u) - __ends_.begin(); }
  double __start(size_t __index) const { return __index > 0 ? __ends_[__index - 1] : 0; }
};

template <class _Int> class __discrete : public __law<_Int, double> {
  vector<double> __weights_;
  __shares __shares_;

  void __prepare() {
    if (__weights_.size() < 2) __weights_.assign(1, 1.0);
    __shares_ = __shares(__weights_);
  }

public:
  __discrete() { __prepare(); }
  __discrete(initializer_list<double> __weights) : __weights_(__weights) { __prepare(); }
  template <class _Iterator> __discrete(_Iterator __first, _Iterator __last) : __weights_(__first, __last) {
    __prepare();
  }
  template <class _Weigh> __discrete(size_t __count, double __from, double __to, _Weigh __weigh) {
    const double __step = (__to - __from) / __count;
    for (size_t __i = 0; __i < __count; __i++) __weights_.push_back(__weigh(__from + __i * __step + __step / 2));
    __prepare();
  }
  // For operator>>. Its second argument keeps it from a program's calls.
  __discrete(vector<double> __weights, double) : __weights_(__weights) { __prepare(); }

  vector<double> probabilities() const {
    vector<double> __result = __weights_;
    for (double &__each : __result) __each /= __shares_.__total;
    return __result;
  }
  _Int max() const { return __weights_.size() - 1; }
  tuple<vector<double>, double> __values() const { return std::make_tuple(__weights_, __shares_.__total); }
  template <class _Engine> _Int __draw(_Engine &__engine, __spare<double> *) const {
    return __weights_.size() == 1 ? 0 : __shares_.__find(__gnu::__unit<double>(__engine));
  }
};

// A constant density has a weight for each interval, and a linear one for each bound.
template <class _Real, bool __is_linear> class __piecewise : public __law<_Real, double> {
  vector<_Real> __bounds_;
  vector<double> __weights_;
  __shares __shares_;

  _Real __length(size_t __i) const { return __bounds_[__i + 1] - __bounds_[__i]; }
  double __density(size_t __i) const { return __weights_[__i] / __shares_.__total / (__is_linear ? 1 : __length(__i)); }

  void __prepare() {
    if (__bounds_.size() < 2) {
      __bounds_ = {0, 1};
      __weights_.assign(1 + __is_linear, 1.0);
    }
    vector<double> __areas;
    for (size_t __i = 0; __is_linear && __i + 1 < __bounds_.size(); __i++)
      __areas.push_back((__weights_[__i] + __weights_[__i + 1]) / 2 * __length(__i));
    __shares_ = __is_linear ? __shares::__of_running_sums(__areas) : __shares(__weights_);
  }

public:
  __piecewise() { __prepare(); }
  template <class _Bounds, class _Weights>
  __piecewise(_Bounds __first, _Bounds __last, _Weights __weight) : __bounds_(__first, __last) {
    for (size_t __i = !__is_linear; __i < __bounds_.size(); __i++, (void)++__weight) __weights_.push_back(*__weight);
    __prepare();
  }
  template <class _Weigh> __piecewise(initializer_list<_Real> __bounds, _Weigh __weigh) : __bounds_(__bounds) {
    for (size_t __i = !__is_linear; __i < __bounds_.size(); __i++)
      __weights_.push_back(__is_linear ? __weigh(__bounds_[__i])
                                       : __weigh(0.5 * (__bounds_[__i - 1] + __bounds_[__i])));
    __prepare();
  }
  template <class _Weigh> __piecewise(size_t __count, _Real __from, _Real __to, _Weigh __weigh) {
    const _Real __step = (__to - __from) / (__count > 0 ? __count : 1);
    for (size_t __i = 0; __i <= __count; __i++) __bounds_.push_back(__from + __i * __step);
    // g++ 12 weighs each bound of a linear density one step further on.
    for (size_t __i = 0; __i < __count + __is_linear; __i++)
      __weights_.push_back(__is_linear ? __weigh(__bounds_[__i] + __step) : __weigh(__bounds_[__i] + 0.5 * __step));
    __prepare();
  }
  // For operator>>.
  __piecewise(vector<_Real> __bounds, vector<double> __weights) : __bounds_(__bounds), __weights_(__weights) {
    __prepare();
  }

  vector<_Real> intervals() const { return __bounds_; }
  vector<double> densities() const {
    vector<double> __result;
    for (size_t __i = 0; __i < __weights_.size(); __i++) __result.push_back(__density(__i));
    return __result;
  }
  _Real min() const { return __bounds_.front(); }
  _Real max() const { return __bounds_.back(); }
  tuple<vector<_Real>, vector<double>> __values() const { return std::make_tuple(__bounds_, __weights_); }

  template <class _Engine> _Real __draw(_Engine &__engine, __spare<double> *) const {
    const double __u = __gnu::__unit<double>(__engine);
    const size_t __i = __shares_.__find(__u);
    const double __area = __u - __shares_.__start(__i), __height = __density(__i);
    const double __slope =
        __is_linear ? (__weights_[__i + 1] - __weights_[__i]) / __length(__i) / __shares_.__total : 0;
    if (__slope == 0) return __bounds_[__i] + __area / __height;
    return __bounds_[__i] + (std::sqrt(__height * __height + 2 * __slope * __area) - __height) / __slope;
  }
};

template <class _Real> using __piecewise_constant = __piecewise<_Real, false>;
template <class _Real> using __piecewise_linear = __piecewise<_Real, true>;

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
