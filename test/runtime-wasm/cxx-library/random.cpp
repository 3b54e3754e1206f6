// Seeded distributions and shuffles. A line has the first values of a run, and a digest of all.
#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <iostream>
#include <iterator>
#include <list>
#include <numeric>
#include <random>
#include <sstream>
using namespace std;

// Any engine of a range behind one type, so that each distribution is compiled once for that range.
template <uint64_t Min, uint64_t Max> struct Engine {
  using result_type = uint64_t;
  static constexpr uint64_t min() { return Min; }
  static constexpr uint64_t max() { return Max; }
  uint64_t (*next)();
  uint64_t operator()() { return next(); }
};

struct Digest {
  uint64_t sum = 0;
  void add(uint64_t value) { sum = sum * 1000003 + value; }
};

// The last bits of log, exp and tan are the C library's, so only leading digits count.
template <class T> __attribute__((noinline)) void show(const char *name, const vector<T> &values, uint64_t after) {
  Digest digest;
  double total = 0;
  for (T value : values) is_integral_v<T> ? digest.add((uint64_t)value) : void(total += cbrt((double)value));
  printf("%s", name);
  for (size_t i = 0; i < 2 && i < values.size(); i++) printf(" %.*g", sizeof(T) == 4 ? 5 : 12, (double)values[i]);
  if (is_integral_v<T>) printf(" %" PRIx64, digest.sum);
  else printf(" %.*g", sizeof(T) == 4 ? 6 : 11, total);
  printf(" then %" PRIu64 "\n", after);
}

template <class E, class D> void draw(const char *name, E &engine, D distribution) {
  vector<typename D::result_type> values(2001);
  for (size_t i = 0; i < values.size(); i++) values[i] = distribution(engine);
  show(name, values, engine());
}
#define DRAW(...) draw(#__VA_ARGS__, engine, __VA_ARGS__)

// These are all that depend on the engine's range.
template <class E> void uniform(const char *name, E engine) {
  printf("== %s\n", name);
  for (long top : {0L, 5L, 16777215L, 2147483645L, 3000000000L, 4294967295L, 1L << 50, INT64_MAX})
    draw("long", engine, uniform_int_distribution<long>(-(top & 1), top - (top & 1)));
  DRAW(uniform_int_distribution<uint64_t>());
  DRAW(uniform_real_distribution<float>(-1, 3));
  DRAW(uniform_real_distribution<double>(-1, 3));
  for (int size : {0, 1, 2, 7, 8, 5000, E::max() >> 40 ? 9 : 70000}) {
    vector<int> order(size), chosen;
    iota(order.begin(), order.end(), 0);
    shuffle(order.begin(), order.end(), engine);
    sample(order.begin(), order.end(), back_inserter(chosen), size / 2 + 1, engine);
    order.insert(order.end(), chosen.begin(), chosen.end());
    show("shuffle and sample", order, engine());
  }
}
template <class E> void uniformWith(const char *name) {
  static E engine(12345678901234ULL);
  uniform(name, Engine<E::min(), E::max()>{[]() -> uint64_t { return engine(); }});
}

void laws(mt19937 engine) {
  DRAW(uniform_int_distribution(INT32_MIN, INT32_MAX));
  DRAW(uniform_int_distribution<short>(-5, 300));
  DRAW(uniform_int_distribution<char>('a', 'z'));
  DRAW(uniform_real_distribution<long double>(2, 3));
  DRAW(bernoulli_distribution(0.3));
  DRAW(normal_distribution{5.0, 2.0});
  DRAW(normal_distribution<float>());
  DRAW(lognormal_distribution(1.0, 0.5));
  DRAW(exponential_distribution(2.5));
  DRAW(exponential_distribution(2.5f));
  DRAW(weibull_distribution(1.5, 2.0));
  DRAW(extreme_value_distribution(1.0, 2.0));
  DRAW(cauchy_distribution(1.0, 2.0));
  DRAW(geometric_distribution(0.05));
  for (double shape : {0.3, 1.0, 7.5}) {
    DRAW(gamma_distribution(shape, 2.0));
    DRAW(gamma_distribution<float>(shape, 2));
    DRAW(chi_squared_distribution(shape));
    DRAW(student_t_distribution(shape));
    DRAW(fisher_f_distribution(shape, 4.0));
  }
  for (double mean : {0.2, 11.9, 12.0, 33.3, 1e6}) DRAW(poisson_distribution(mean));
  for (int trials : {0, 10, 17, 100, 1000000})
    for (double p : {0.0, 0.13, 0.5, 0.9, 1.0}) DRAW(binomial_distribution(trials, p));
  for (int successes : {1, 40}) DRAW(negative_binomial_distribution(successes, 0.3));

  const vector<double> bounds{0, 1, 2.5, 10}, weights{1, 0, 3, 3};
  const auto weigh = [](double x) { return 1 + x * x; };
  DRAW(discrete_distribution{1, 2, 0, 4});
  DRAW(discrete_distribution<>({3}));
  DRAW(discrete_distribution(weights.begin(), weights.end()));
  DRAW(discrete_distribution<>(5, 0, 2, weigh));
  DRAW(piecewise_constant_distribution<>());
  DRAW(piecewise_constant_distribution(bounds.begin(), bounds.end(), weights.begin()));
  DRAW(piecewise_constant_distribution<>({1, 2, 4}, weigh));
  DRAW(piecewise_constant_distribution<>(4, 1, 3, weigh));
  DRAW(piecewise_linear_distribution<>());
  DRAW(piecewise_linear_distribution(bounds.begin(), bounds.end(), weights.begin()));
  DRAW(piecewise_linear_distribution<>({1, 2, 4}, weigh));
  DRAW(piecewise_linear_distribution<>(4, 1, 3, weigh));
}

template <class D> void members(mt19937 &engine, D given) {
  D other;
  cout << other(engine, given.param()) << ' ' << (other == given) << ' ' << given.min() << ' ' << given.max();
  other.param(given.param());
  cout << ' ' << (other.param() == given.param()) << ' ' << given(engine);
  stringstream text;
  text << given;
  D restored;
  text >> restored;
  cout << ' ' << restored(engine) << ' ' << D(given.param())(engine);
  given.reset();
  cout << ' ' << given(engine) << '\n';
}

void others(mt19937 engine) {
  members(engine, uniform_int_distribution(1, 6));
  members(engine, normal_distribution(1.0, 6.0));
  members(engine, student_t_distribution(3.0));
  members(engine, fisher_f_distribution(3.0, 5.0));
  members(engine, negative_binomial_distribution(3, 0.4));
  members(engine, discrete_distribution{1, 2, 5});
  members(engine, piecewise_linear_distribution<>({1, 2, 4}, [](double x) { return x; }));
  cout << uniform_int_distribution(1, 6) << ' ' << normal_distribution(1.0, 6.0) << '\n';
  cout << generate_canonical<double, 10>(engine) << ' ' << generate_canonical<float, 99>(engine) << '\n';

  // An engine's numbers are 64 bits wide, so sums don't wrap and seeds are not cut.
  cout << sizeof engine() << ' ' << engine() % 10 - 20 << ' ' << default_random_engine(-1)() << '\n';

  vector<int> order(20), chosen(5);
  iota(order.begin(), order.end(), 0);
  srand(3);
  random_shuffle(order.begin(), order.end());
  random_shuffle(order.begin(), order.end(), [&](int count) { return engine() % count; });
  ranges::shuffle(order, engine);
  show("shuffles", order, rand());
  ranges::sample(list<int>(order.begin(), order.end()), chosen.begin(), 5, engine);
  show("ranges::sample", chosen, engine());
  istringstream once("1 2 3 4 5 6 7 8 9 10 11 12");
  sample(istream_iterator<int>(once), {}, chosen.begin(), 5, engine);
  show("reservoir", chosen, engine());
}

int main() {
  uniformWith<default_random_engine>("default_random_engine");
  uniformWith<minstd_rand>("minstd_rand");
  uniformWith<knuth_b>("knuth_b");
  uniformWith<mt19937>("mt19937");
  uniformWith<mt19937_64>("mt19937_64");
  uniformWith<ranlux24>("ranlux24");
  uniformWith<ranlux48>("ranlux48");
  seed_seq seeds{1, 2, 3};
  laws(mt19937(seeds));
  others(mt19937(42));
}
