#include <cstdio>
#include <pthread.h>

struct Loud {
  ~Loud() { std::puts("destroyed"); }
};

static void *work(void *) {
  Loud loud;
  pthread_exit(reinterpret_cast<void *>(7));
}

int main() {
  pthread_t thread;
  void *result;
  pthread_create(&thread, nullptr, work, nullptr);
  pthread_join(thread, &result);
  std::printf("%ld\n", reinterpret_cast<long>(result));
  pthread_exit(nullptr);
}
