/* Each thread takes a lock and sleeps while it holds it. Odd threads poll for it, even ones block. */
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

static omp_nest_lock_t ledger;
static int balance;

static void deposit(int amount) {
  omp_set_nest_lock(&ledger);
  balance += amount;
  omp_unset_nest_lock(&ledger);
}

int main(void) {
  omp_lock_t room;
  int inside = 0, most_inside = 0, visits = 0;
  omp_init_lock(&room);
  omp_init_nest_lock(&ledger);

#pragma omp parallel
  {
    if (omp_get_thread_num() % 2 == 0) omp_set_lock(&room);
    else while (!omp_test_lock(&room)) usleep(500);
    if (++inside > most_inside) most_inside = inside;
    usleep(5000);
    printf("visit %d\n", ++visits);
    inside--;
    omp_unset_lock(&room);

    /* The holder of a nested lock may set it again, as `deposit` does. */
    omp_set_nest_lock(&ledger);
    deposit(10);
    deposit(5);
    omp_unset_nest_lock(&ledger);
  }

  omp_destroy_lock(&room);
  omp_destroy_nest_lock(&ledger);
  printf("at most %d inside; the balance is %d\n", most_inside, balance);
  return 0;
}
