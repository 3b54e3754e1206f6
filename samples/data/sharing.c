/* What happens to a shared, a private, a firstprivate and a threadprivate variable. */
#include <omp.h>
#include <stdio.h>

int kept = 100;
#pragma omp threadprivate(kept)

int main(void) {
  int common = 100, own = 100, copied = 100;

#pragma omp parallel shared(common) private(own) firstprivate(copied) copyin(kept)
  {
    int me = omp_get_thread_num();
    own = me;
    copied += me;
    kept += me + 1;
#pragma omp atomic
    common++;
    printf("thread %d: private %d, firstprivate %d, threadprivate %d\n", me, own, copied, kept);
  }
  printf("afterwards: shared %d, private %d, firstprivate %d, threadprivate %d\n", common, own,
         copied, kept);

#pragma omp parallel
  printf("thread %d, in the next region: threadprivate %d\n", omp_get_thread_num(), kept);
  return 0;
}
