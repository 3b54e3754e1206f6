// Names that g++'s library has beyond the standard, and small things that the standard leaves open.
#include <algorithm>
#include <any>
#include <complex>
#include <functional>
#include <iomanip>
#include <iostream>
#include <numeric>
#include <optional>
#include <sstream>
#include <vector>
using namespace std;

static void integers() {
  cout << "__gcd gives " << std::__gcd(12, 8) << '\n';
  for (int a : {-12, -4, 0, 6, 35})
    for (int b : {-18, 0, 6, 7}) cout << __gcd(a, b) << '/' << gcd(a, b) << ' ';
  cout << __gcd(3LL << 40, 9LL << 35) << ' ' << __gcd(4000000000u, 6u) << '\n';
  cout << __lg(1) << ' ' << __lg(1023) << ' ' << std::__lg(1024u) << ' ' << __lg(1LL << 40) << ' ' << __lg(~0UL)
       << '\n';
}

static void streams() {
  cout << boolalpha << setw(7) << true << left << setw(7) << false << '|' << right << noboolalpha << '\n';
  for (const char *text : {"1.5f", "2x", "-3.e2p", "0x10", "1e5e", "1E-2,", "1e", "e1", "-.e", "inf", "nan", "1e999",
                           "-1e999", "1e-320", "1e-999", "1.2.3"}) {
    istringstream in(text);
    double value = 7;
    const bool failed = !(in >> value);
    in.clear();
    string rest;
    in >> rest;
    cout << text << ": " << value << ' ' << failed << " [" << rest << "]\n";
  }
}

static void failures() {
  void (*const attempts[])() = {
      [] { stoi("x"); },
      [] { stoi("99999999999"); },
      [] { stod(""); },
      [] { function<void()>()(); },
      [] { (void)optional<int>().value(); },
      [] { (void)any_cast<int>(any(1.0)); },
      [] { ostream(nullptr).exceptions(ios::badbit); },
  };
  for (auto attempt : attempts) try {
      attempt();
    } catch (const exception &error) {
      cout << error.what() << '\n';
    }
}

struct Noisy {
  int id;
  Noisy(int id = 0) : id(id) {}
  ~Noisy() { cout << '~' << id; }
};

static void destruction() {
  vector<Noisy> all;
  all.reserve(6);
  for (int id = 1; id <= 6; id++) all.emplace_back(id);
  all.resize(3);
  cout << '|';
}

static void growth() {
  vector<int> numbers(3);
  for (int more : {1, 1, 2, 20, 1, 30, 7, 100}) {
    numbers.resize(numbers.size() + more);
    cout << ' ' << numbers.capacity();
    numbers.insert(numbers.begin(), more / 2, 0);
    cout << ' ' << numbers.capacity();
  }
  numbers.assign(300, 1);
  cout << ' ' << numbers.capacity();
}

static void arithmetic() {
  volatile double one = 1;
  const complex<double> z(one, 2);
  cout << setprecision(17) << '\n' << pow(z, 2) << pow(z, 7) << pow(z, 0) << pow(complex<double>(3 * one), 2.0);
  cout << sqrt(complex<double>(-4 * one)) << sqrt(complex<float>(-9 * one)) << setprecision(9) << pow(z, -2)
       << pow(z, 0.5) << '\n';
  vector<float> terms;
  for (int i = 1; i < 10000; i++) terms.push_back(1.f / i);
  const auto a = terms.begin(), b = terms.end();
  cout << reduce(a, b) << ' ' << transform_reduce(a, b, a, 0.f) << ' ' << transform_reduce(a, b, 1.f, plus(), negate())
       << '\n';
}

int main() {
  integers();
  streams();
  failures();
  destruction();
  growth();
  arithmetic();
}
