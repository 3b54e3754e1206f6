/* Runs each test on the same operands, and prints a hash of its results and of the memory that it
 * may have written. Operands are mostly edge values, of each type of lane in turn. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <x86intrin.h>

#define ROUNDS 1200
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define AT(Type, bytes) ({ Type value; memcpy(&value, bytes, sizeof value); value; })
#define KEEP(Type, size, call) ({ Type result = call; memcpy(output, &result, size); })

struct test {
  const char *name;
  void (*call)(int variant);
  int variants;
  /* The size of a lane in which all NaNs count as the same, or 0. */
  int nan_bytes;
};

static _Alignas(32) unsigned char operands[ROUNDS][160], output[32], memory[320];
static const unsigned char *input;
static int32_t i32_indices[8] = {3, -2, 0, 11, -13, 7, 7, -1};
static int64_t i64_indices[4] = {-5, 12, 0, 1};

static const float FLOATS[] = {
    0, 1, 0.5f, 1.5f, 2.5f, 0.49999997f, 3, 0.1f, 1e-45f, 1e-39f, 1.17549435e-38f, 3.40282347e38f,
    8388607.5f, 16777216, 2147483520, 2147483648.0f, 4294967296.0f, 9223372036854775808.0f, 32767.5f,
    127.5f, 65504, 65519.9f, 65520, 65536, 6.1035e-5f, 2.98023224e-8f, 8.94069672e-8f, 1.00048828f,
    __builtin_inff(), __builtin_nanf(""), __builtin_nanf("0x12345")};
static const double DOUBLES[] = {
    0, 1, 0.5, 1.5, 2.5, 0.49999999999999994, 3, 0.1, 5e-324, 1e-310, 2.2250738585072014e-308,
    1.7976931348623157e308, 1e300, 1e-160, 1e154, 1e-45, 3.4028235677973366e38, 2147483647,
    2147483647.5, 2147483648, 2147483648.5, 2147483649, 4503599627370495.5, 9223372036854774784.0,
    9223372036854775808.0, __builtin_inf(), __builtin_nan(""), __builtin_nan("0x123456789")};

static uint64_t next(void) {
  static uint64_t state = 88172645463325252u;
  state ^= state << 13;
  state ^= state >> 7;
  return state ^= state << 17;
}

static uint64_t edge_integer(int bytes) {
  uint64_t choice = next(), sign = (uint64_t)1 << (8 * bytes - 1);
  uint64_t near[] = {0, sign, sign, 128, 256, 32768, 65536, -128, -32768};
  return near[choice % COUNT(near)] + (choice >> 32) % 3 - 1;
}

static void make_lane(unsigned char *lane, int kind, int bytes) {
  uint64_t bits = next(), other = next();
  int sign = bits >> 63 ? -1 : 1;
  float single = __builtin_copysignf(FLOATS[other % COUNT(FLOATS)], sign);
  double full = __builtin_copysign(DOUBLES[other % COUNT(DOUBLES)], sign);
  if (kind == 1) bits = edge_integer(bytes);
  if (kind == 2) bits %= 70;
  if (kind == 3) bits = other % 23 == 0 ? 0 : 'a' + bits % 3;
  if (kind == 4) single = (float)(int32_t)bits / (1 << other % 31);
  if (kind == 4) full = (double)(int64_t)bits / ((uint64_t)1 << other % 64);
  if (kind >= 4 && bytes == 4) memcpy(&bits, &single, 4);
  if (kind >= 4 && bytes == 8) memcpy(&bits, &full, 8);
  if (kind >= 4 && bytes < 4) bits = other % 40 == 0 ? bits : kind == 4 ? 0 : -1;
  memcpy(lane, &bits, bytes);
}

static void unify_nans(int bytes) {
  for (int at = 0; bytes && at < 32; at += bytes)
    if (bytes == 4 ? __builtin_isnan(AT(float, output + at)) : __builtin_isnan(AT(double, output + at)))
      memset(output + at, 0xff, bytes);
}

static uint64_t mix(uint64_t hash, const unsigned char *bytes, size_t size) {
  for (size_t at = 0; at < size; at += 8) {
    hash = (hash ^ AT(uint64_t, bytes + at)) * 0x9e3779b97f4a7c15u;
    hash ^= hash >> 29;
  }
  return hash;
}

static void run(const struct test *tests, size_t count) {
  for (int round = 0; round < ROUNDS; round++) {
    int bytes = 1 << round % 4;
    for (int at = 0; at < 160; at += bytes) make_lane(operands[round] + at, round / 4 % 6, bytes);
  }
  for (const struct test *test = tests; test < tests + count; test++) {
    uint64_t hash = 0;
    for (int variant = 0; variant < test->variants; variant++) {
      for (int round = 0; round < ROUNDS; round++) {
        input = operands[round];
        memcpy(memory, operands[(round + 24) % ROUNDS], 160);
        memcpy(memory + 160, operands[(round + 48) % ROUNDS], 160);
        memset(output, 0, sizeof output);
        test->call(variant);
        unify_nans(test->nan_bytes);
        hash = mix(mix(hash, output, sizeof output), memory + 96, 128);
      }
    }
    printf("%s %08x\n", test->name, (unsigned)hash);
  }
}
