// GCC's parallel mode.
#define _GLIBCXX_PARALLEL
#include <algorithm>
#include <atomic>
#include <cstdio>
#include <deque>
#include <list>
#include <parallel/algorithm>
#include <parallel/numeric>
#include <string>
#include <vector>
namespace par = __gnu_parallel;

template <class Range> unsigned long digest(const Range &range) {
  unsigned long sum = 0;
  for (const auto &element : range) sum = sum * 1000003 + std::hash<typename Range::value_type>()(element);
  return sum;
}

// Which threads have compared or added.
static std::atomic<unsigned> threads;
static void mark() { threads.fetch_or(1u << omp_get_thread_num(), std::memory_order_relaxed); }
static int threadsUsed() { return __builtin_popcount(threads.exchange(0)); }

static void exercise(int size) {
  std::vector<int> numbers, out(size);
  std::vector<double> reals, sums(size);
  std::deque<std::string> words;
  for (int i = 0; i < size; i++) {
    numbers.push_back(i * 7919 % 1009 - 500);
    reals.push_back(1.0 / (i + 3));
    words.push_back(std::string(numbers[i] & 31, 'x') + std::to_string(i));
  }
  const auto first = numbers.begin(), last = numbers.end();
  printf("%d: %ld", size, par::accumulate(first, last, 5L));
  printf(" %a", par::accumulate(reals.begin(), reals.end(), 0.1));
  printf(" %a", par::inner_product(reals.begin(), reals.end(), first, 0.1));
  printf(" %td %td", par::count(first, last, 3), par::count_if(first, last, [](int n) { return n > 7; }));
  if (size > 0) printf(" %d %d", *par::min_element(first, last), *par::max_element(first, last, std::greater<int>()));
  printf(" %td", par::max_element(reals.rbegin(), reals.rend()) - reals.rbegin());
  printf(" %td", par::find(first, last, 17) - first);
  par::partial_sum(reals.begin(), reals.end(), sums.begin());
  par::transform(first, last, out.begin(), [](int n) { return n * 3; });
  par::transform(first, last, out.begin(), out.begin(), std::plus<int>());
  par::for_each(out.begin(), out.end(), [](int &n) { n++; });
  par::partial_sum(out.data(), out.data() + size, out.data());
  printf(" %lx %lx", digest(sums), digest(out));
  par::stable_sort(words.begin(), words.end(), [](std::string a, std::string b) { return a.size() < b.size(); });
  printf(" %lx", digest(words));
  par::sort(first, last);
  par::sort(out.begin(), out.end(), std::greater<int>(), par::multiway_mergesort_tag(5));
  printf(" %lx %lx\n", digest(numbers), digest(out));
}

int main() {
  for (int size : {0, 1, 999, 1000, 4099}) exercise(size);

  std::vector<int> numbers(5000);
  const auto refill = [&] {
    for (int i = 0; i < 5000; i++) numbers[i] = i * 7919 % 5003;
  };
  const auto less = [](int a, int b) { return mark(), a < b; };
  const auto add = [](int a, int b) { return mark(), a + b; };
  refill(), par::sort(numbers.begin(), numbers.end(), less);
  printf("threads: %d", threadsUsed());
  refill(), par::stable_sort(numbers.begin(), numbers.end(), less, par::default_parallel_tag(2));
  printf(" %d", threadsUsed());
  refill(), par::sort(numbers.begin(), numbers.end(), less, par::sequential_tag());
  printf(" %d", threadsUsed());
  refill(), std::sort(numbers.begin(), numbers.end(), less);
  printf(" %d", threadsUsed());
  refill(), std::sort(numbers.begin(), numbers.end(), less, par::sequential_tag());
  printf(" %d", threadsUsed());
  par::accumulate(numbers.begin(), numbers.end(), 0, add, par::parallel_balanced);
  printf(" %d\n", threadsUsed());

  const std::list<int> linked(numbers.begin(), numbers.end());
  std::vector<int> appended;
  par::partial_sum(linked.begin(), linked.end(), std::back_inserter(appended));
  printf("%d %d\n", par::accumulate(linked.begin(), linked.end(), 0), appended.back());

  // Within a region each call has a team of one.
#pragma omp parallel for
  for (int half = 0; half < 2; half++)
    par::sort(&numbers[2500 * half], &numbers[2500 * half] + 2500, std::greater<int>());
  printf("%lx\n", digest(numbers));

  par::_Settings settings;
  settings.algorithm_strategy = par::force_parallel;
  par::_Settings::set(settings);
  int few[] = {5, 3, 9, 1, 3, 7, 8, 2, 6, 4, 0};
  par::sort(few, few + 11, less);
  printf("%d %d %d %d\n", few[0], few[4], few[10], threadsUsed() > 1);
}
