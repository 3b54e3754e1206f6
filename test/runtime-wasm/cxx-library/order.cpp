// The order that the standard leaves open: of equal elements, and within unordered containers.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <deque>
#include <memory>
#include <numeric>
#include <queue>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>
using namespace std;

static unsigned long state = 1, digest, comparisons;
static unsigned below(unsigned count) {
  return (state = state * 6364136223846793005 + 1442695040888963407, state >> 33) % count;
}
static void note(unsigned long value) { digest = digest * 1000003 + value; }
static void report(const char *name) {
  printf("%s %lx\n", name, digest);
  digest = 0;
}

struct Item {
  int key, id;
  bool operator<(const Item &other) const { return comparisons++, key < other.key; }
};
using Items = vector<Item>;

// McIlroy's adversary fixes keys only as a sort asks for them, and so drives it to its last resort.
static Items worstCase(int size, void (*arrange)(Items &, bool (*)(Item, Item))) {
  static Items items;
  static int fixed, candidate;
  items.clear();
  for (int i = 0; i < size; i++) items.push_back({size, i});
  fixed = candidate = 0;
  Items copy = items;
  arrange(copy, [](Item a, Item b) {
    int &x = items[a.id].key, &y = items[b.id].key, open = items.size();
    if (x == open && y == open) (a.id == candidate ? x : y) = fixed++;
    if (x == open || y == open) candidate = x == open ? a.id : b.id;
    return x < y;
  });
  return items;
}

static void arrangements(const char *name, void (*arrange)(Items &)) {
  vector<Items> inputs{
      worstCase(600, [](Items &v, auto less) { sort(v.begin(), v.end(), less); }),
      worstCase(600, [](Items &v, auto less) { nth_element(v.begin(), v.begin() + 200, v.end(), less); })};
  for (int round = 0; round < 200; round++) {
    Items &items = inputs.emplace_back(round < 40 ? round : below(700));
    const int keys = 1 + below(50);
    for (int id = 0; Item & item : items) item = {round % 9 ? (int)below(keys) : id / keys, id}, id++;
  }
  for (Items &items : inputs) {
    comparisons = 0;
    arrange(items);
    for (Item item : items) note(item.id);
    note(comparisons);
  }
  report(name);
}
#define ARRANGE(...)                                                                  \
  arrangements(#__VA_ARGS__, [](Items &v) {                                           \
    [[maybe_unused]] auto a = v.begin(), third = a + (v.size() + 2) / 3, z = v.end(); \
    __VA_ARGS__;                                                                      \
  })

static void ties() {
  ARRANGE(sort(a, z));
  ARRANGE(sort(v.rbegin(), v.rend()));
  ARRANGE(ranges::sort(v, greater{}, &Item::key));
  ARRANGE(partial_sort(a, third, z));
  ARRANGE(ranges::partial_sort(v, third, {}, &Item::key));
  ARRANGE(Items w(third - a); partial_sort_copy(a, z, w.begin(), w.end()); v = w);
  ARRANGE(Items w(third - a); ranges::partial_sort_copy(v, w, {}, &Item::key, &Item::key); v = w);
  ARRANGE(nth_element(a, third, z));
  ARRANGE(partition(a, z, [](Item item) { return item.key % 2; }));
  ARRANGE(make_heap(a, z));
  ARRANGE(make_heap(a, z); sort_heap(a, z));
  ARRANGE(priority_queue<Item> q(a, third); for (auto i = third; i != z; i++) q.push(*i);
          for (Item &item : v) item = q.top(), q.pop());

  deque<double> zeros;
  for (int i = 0; i < 100; i++) zeros.push_back((below(3) - 1.0) * below(2));
  sort(zeros.begin(), zeros.end());
  for (double zero : zeros) note(signbit(zero));
  report("signed zeros");

  vector<unique_ptr<int>> owners;
  for (int i = 0; i < 100; i++) owners.push_back(make_unique<int>(i));
  sort(owners.begin(), owners.end(), [](auto &a, auto &b) { return *a % 7 < *b % 7; });
  for (auto &owner : owners) note(*owner);
  report("owners");
}

static void noteElement(double key) { note(hash<double>()(key)); }
static void noteElement(const string &key) { note(hash<string>()(key)); }
template <class K> void noteElement(const pair<const K, int> &entry) { noteElement(entry.first), note(entry.second); }

template <class Table, class Make> void exercise(const char *name, bool isMulti, Make make) {
  Table tables[2];
  for (int step = 0; step < 6000; step++) {
    Table &table = tables[below(2)], &other = tables[&table == tables];
    const typename Table::value_type element = make(below(step % 1000 < 500 ? 12 : 400), step);
    const auto key = [&] {
      if constexpr (requires { element.first; }) return element.first;
      else return element;
    }();
    // clang-format off
    switch (below(8) ? below(4) : below(20)) {
    case 0: table.insert(element); break;
    case 1: table.emplace(element); break;
    case 2: table.insert(table.end(), element); break;
    case 3: if (below(3) == 0) note(table.erase(key)); break;
    case 4: if (auto at = table.find(key); at != table.end()) table.erase(at); break;
    case 5: table.reserve(below(300)); break;
    case 6: table.rehash(1 + below(100)); break;
    case 7: table = other; break;
    case 8: table = Table(other); break;
    case 9: table.swap(other); break;
    case 10: table.clear(); break;
    case 11: table = Table(); break;
    case 12: table = Table(below(40)); break;
    case 13: table.max_load_factor(0.5f * (1 + below(5))); break;
    case 14: table.insert(other.extract(key)); break;
    case 15: table.merge(other); break;
    case 16: table = std::move(other); other.clear(); break;
    case 17: if (!isMulti) table = Table(other.begin(), other.end()); break;
    case 18: if (!isMulti) table = {element, make(1, 1), make(2, 2), make(3, 3)}; break;
    case 19: table.insert(table.find(key), element); break;
    }
    // clang-format on
    for (auto &each : table) noteElement(each);
    for (auto at = table.begin(table.bucket(key)); at != table.end(table.bucket(key)); ++at) noteElement(*at);
    note(table.bucket_count()), note(table.count(key)), note(table.size()), note(table.bucket_size(0));
  }
  report(name);
}

int main() {
  ties();
  const auto word = [](int key, int step) {
    return pair<const string, int>(string(key % 19, 'x') + to_string(key), step);
  };
  exercise<unordered_map<string, int>>("unordered_map", false, word);
  exercise<unordered_set<double>>("unordered_set", false, [](int key, int) { return key / 4.0; });
  exercise<unordered_multimap<string, int>>("unordered_multimap of strings", true, word);
  exercise<unordered_multimap<int, int>>("unordered_multimap", true,
                                         [](int key, int step) { return pair<const int, int>(key * 7 - 20, step); });

  unordered_map<int, int> counts;
  for (int i = 0; i < 300000; i++) counts[below(1000000)]++;
  for (auto &entry : counts) noteElement(entry);
  report("many");
  printf("%zx %zx %zx\n", hash<float>()(1.5f), hash<double>()(-0.0), hash<wstring>()(L"wide"));
}
