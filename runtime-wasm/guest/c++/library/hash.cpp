// What std::hash makes of bytes: Austin Appleby's MurmurHash64A, with the seed that g++ gives it.
#include <cstring>
#include <functional>

size_t std::__hash_memory(_LIBCPP_NOESCAPE const void *start, size_t size) noexcept {
  constexpr size_t SEED = 0xc70f6907, FACTOR = 0xc6a4a7935bd1e995;
  const auto fold = [](size_t value) { return value ^ value >> 47; };
  const unsigned char *bytes = static_cast<const unsigned char *>(start);
  size_t hash = SEED ^ size * FACTOR;
  for (size_t word; size >= sizeof word; bytes += sizeof word, size -= sizeof word) {
    memcpy(&word, bytes, sizeof word);
    hash = (hash ^ fold(word * FACTOR) * FACTOR) * FACTOR;
  }
  for (size_t i = 0; i < size; i++) hash ^= size_t{bytes[i]} << 8 * i;
  if (size > 0) hash *= FACTOR;
  return fold(fold(hash) * FACTOR);
}
