// Names that g++'s <algorithm> has beyond the standard.
#include <algorithm>
#include <cstdio>
#include <numeric>
using namespace std;

int main() {
  printf("__gcd gives %d\n", std::__gcd(12, 8));
  for (int a : {-12, -4, 0, 6, 35})
    for (int b : {-18, 0, 6, 7}) printf("%d/%d ", __gcd(a, b), gcd(a, b));
  printf("\n%lld %u %d\n", __gcd(3LL << 40, 9LL << 35), __gcd(4000000000u, 6u), (int)__gcd<__int128>(21, 14));
  printf("%d %d %d %d %d\n", (int)__lg(1), (int)__lg(1023), (int)std::__lg(1024u), (int)__lg(1LL << 40), (int)__lg(~0UL));
}
