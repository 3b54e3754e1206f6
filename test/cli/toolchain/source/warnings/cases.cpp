// One case a line. "only gcc" marks an error of gcc's that may stay a warning here.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <mutex>
#include <omp.h>
#include <string>
#include <vector>
#define OMP(text) _Pragma(#text)
int use(int);

// clang and g++ judge these differently, or they use a library that differs.
class Unread { int field; public: Unread() : field(1) {} };
int unused_capture(int a) { return [a] { return 1; }(); }
struct Tag; class Tag {};
struct Base { virtual void f(); virtual void g(int); virtual void h(); virtual ~Base(); };
struct Derived : Base { void f() override; void g(long); void h(); };
void discards(std::vector<int> &v) { std::remove(v.begin(), v.end(), 1); std::max(1, 2); }
void unused_objects(std::mutex &m) { std::string text; std::vector<int> v(3); std::lock_guard<std::mutex> lock(m); }
void unused_time() { auto start = std::chrono::steady_clock::now(); }
const int unused_constant = 1;
static inline int unused_inline() { return 1; }
template <class T> static T unused_template(T a) { return a; }
template <class T> T never_instantiated(T a, int b) { int c; return a; }
int only_added_to(int n) { int count = 0; for (int i = 0; i < n; i++) count += i; return n; }
void loop_of_sizes(std::vector<int> &v) { OMP(omp parallel for) for (int i = 0; i < v.size(); i++) v[i] = i; }
void only_private() { int j; OMP(omp parallel private(j)) use(1); } // only gcc
void set_in_region() { int id; OMP(omp parallel private(id)) id = omp_get_thread_num(); } // only gcc
int narrow_abs(long a) { return abs(a); }
int braced_scalar() { int a[1] = {{1}}; return a[0]; }
void self_move(std::string &a) { a = std::move(a); }
void time_format(std::chrono::milliseconds a, std::chrono::nanoseconds b) { printf("%ld %ld", a.count(), b.count()); }
void stream_format(std::streamoff a, std::streamsize b) { printf("%ld %ld", a, b); }
enum class Kind { ONE }; void enum_format(Kind a) { printf("%d", a); } // only gcc
int covered(Kind a) { switch (a) { case Kind::ONE: return 1; } return 0; }
struct Point { int x, y; }; int zeroed() { Point p = {}; return p.x; }
struct Defaults { int x; int y = 1; };
void semicolon() {};
int constant_size() { const int n = 3; int a[n] = {1}; return a[0]; }
namespace { struct Hidden { int unused_method() { return 1; } }; }

// g++ rejects these under some options.
void unused_variable() { int a; }
void set_not_used() { int a; a = use(1); }
void unused_parameter(int a) {}
static void unused_function() {}
int signs(const std::vector<int> &v) { int n = 0; for (int i = 0; i < v.size(); i++) n++; return n; }
void wrong_format(std::vector<int> &v) { printf("%d", v.size()); }
int no_return(int a) { if (a) return 1; }
struct Order { int a, b; Order() : b(1), a(2) {} };
int narrows(long a) { int b[] = {a}; return b[0]; }
char *literal() { return "text"; }
int variable_array(int n) { int a[n]; a[0] = 1; return use(a[0]); }
struct Open { virtual void f(); }; void deletes(Open *a) { delete a; }
int &local_reference() { int a = 1; return a; }
int unset() { int a; return a; }
int few_fields() { Point p = {1}; return p.x; }
int designated() { Point p = {.x = 1, .y = 2}; return p.x; }
int in_register() { register int a = 1; return a; }
int old_cast(double a) { return (int)a; }
int shadows(int a) { { int a = 1; use(a); } return a; }
