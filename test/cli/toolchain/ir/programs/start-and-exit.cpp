#include <cstdio>

struct Loud {
  const char *name;
  Loud(const char *name) : name(name) { std::printf("+%s ", name); }
  ~Loud() { std::printf("-%s ", name); }
};

inline Loud first("first");
Loud a("a");
inline Loud copy(a.name);
struct Holder { inline static Loud member{"member"}; };
static Loud d("d");
Loud e("e");

__attribute__((destructor)) void one() { std::printf("one "); }
__attribute__((destructor(200))) void last() { std::puts("200"); }
__attribute__((destructor(300))) void late() { std::printf("300 "); }
__attribute__((destructor)) void two() { std::printf("two "); }

int main() { std::puts("main"); }
