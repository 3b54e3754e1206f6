// Kernels as courses write them, built with fast math, which must not spoil masks or fusing.
#include <iostream>
#include <algorithm>
#include <iomanip>
#include <numeric>
#include <vector>
#ifdef __x86_64__
#include <immintrin.h>
#endif

struct alignas(32) Block {
  __m256d lanes = _mm256_setzero_pd();
  Block &operator+=(const Block &other) {
    lanes += other.lanes;
    return *this;
  }
};
#pragma omp declare reduction(+ : Block : omp_out += omp_in)

template <int Lane> static float lane_of(__m256 vector) {
  return _mm256_cvtss_f32(_mm256_permutevar8x32_ps(vector, _mm256_set1_epi32(Lane)));
}

static long mandelbrot() {
  long steps = 0;
#pragma omp parallel for reduction(+ : steps) schedule(dynamic)
  for (int row = 0; row < 64; row++)
    for (int column = 0; column < 64; column += 8) {
      __m256 cx = (_mm256_setr_ps(0, 1, 2, 3, 4, 5, 6, 7) + float(column)) / 32 - 1.5f;
      __m256 cy = _mm256_set1_ps(row / 32.0f - 1), x = cx, y = cy;
      for (int step = 0; step < 40; step++) {
        __m256 size = _mm256_fmadd_ps(x, x, _mm256_mul_ps(y, y));
        __m256 inside = _mm256_cmp_ps(size, _mm256_set1_ps(4), _CMP_LT_OQ);
        if (_mm256_testz_ps(inside, inside)) break;
        steps += _mm_popcnt_u32(_mm256_movemask_ps(inside));
        __m256 next = _mm256_fmadd_ps(x, x, _mm256_fnmadd_ps(y, y, cx));
        y = _mm256_blendv_ps(y, _mm256_fmadd_ps(x + x, y, cy), inside);
        x = _mm256_blendv_ps(x, next, inside);
      }
    }
  return steps;
}

__attribute__((target_clones("avx2", "default"))) int twice(int value) { return 2 * value; }

int main(int count, char **) {
  std::vector<double> values(4000);
  std::iota(values.begin(), values.end(), -1500);
  const __m256d without_sign = _mm256_castsi256_pd(_mm256_set1_epi64x(0x7fffffffffffffff));
  std::vector<Block> blocks(values.size() / 4);
  Block sum;
#pragma omp parallel for reduction(+ : sum)
  for (size_t i = 0; i < blocks.size(); i++) {
    auto size = [&](__m256d vector) { return _mm256_and_pd(vector, without_sign); };
    blocks[i].lanes = size(_mm256_loadu_pd(&values[4 * i]));
    sum += blocks[i];
  }
  __m256d larger = sum.lanes > 1062300 ? sum.lanes : -sum.lanes;
  std::cout << std::setprecision(17) << larger[0] << ' ' << larger[3] << ' ' << mandelbrot() << '\n';

  __m128d tenth = _mm_set1_pd(0.1 * count);
  std::cout << _mm_fmsub_pd(tenth, _mm_set1_pd(10), _mm_set1_pd(count))[1] << ' '
            << lane_of<6>(_mm256_andnot_ps(_mm256_set1_ps(-0.0f), _mm256_set1_ps(-1.0f * twice(count))))
            << ' ' << std::mismatch(values.begin(), values.end(), values.begin()).first[-1] << '\n';
}
