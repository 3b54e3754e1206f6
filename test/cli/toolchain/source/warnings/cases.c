/* One case a line. "only gcc" marks an error of gcc's that may stay a warning here. */
#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#define OMP(text) _Pragma(#text)
#define TWICE(x) ((x) + (x))
int use(int);
struct point { int x, y; };
enum colour { RED, GREEN, BLUE };

/* clang and gcc judge these differently, or they use a library that differs. */
int no_prototype() { return 1; }
int old_style(a) int a; { return a; }
int narrow_abs(long a) { return abs(a); }
static __inline__ int unused_inline(void) { return 1; }
int only_added_to(int n) { int count = 0, i; for (i = 0; i < n; i++) count += i; return n; }
int only_incremented(int n) { int count = 0; count++; return n; }
int self_assigned(int a) { a = a; return a; }
int extra_parentheses(int a) { if ((a == 1)) return 2; return 0; }
const char *string_plus(int a) { return "abc" + a; }
void format_variable(const char *text) { printf(text); }
void short_formats(char c, int i) { printf("%hu %hhd %hd", c, i, i); } /* only gcc */
void thread_number(void) { unsigned long id = pthread_self(); printf("%lu %lu %d", id, pthread_self(), (int)pthread_self()); }
int truncated_literal(void) { int a = 1.5; return a; }
float rounded_limit(void) { return rand() / (float)RAND_MAX + 1.0f * rand() / RAND_MAX; }
int constant_operand(int a) { return a && 4; }
int bitwise_booleans(int a) { return (use(a) > 1) & (use(a) > 2); }
int always_true(int a) { return a > 1 || a < 5; }
int out_of_range(unsigned char c) { char byte = 200; return c + byte; } /* only gcc */
int power_of_two(void) { return 2 ^ 8; }
int conditional(int a, int b) { return a + (b > 1) ? 1 : 2; }
int sometimes_set(int a) { int b; if (a) b = 1; return b; }
int falls_through(int a) { switch (a) { case 1: a++; /* fall through */ case 2: a++; } return a; }
int not_a_number(double a) { return a != a || isnan(a) || isinf(a); } /* only gcc */
int library_macros(char c, char *text) { assert(text); return isdigit(c) + isalpha(text[0]) + toupper(c); }
void fixed_widths(int64_t a, uint64_t b, size_t c, time_t d) { printf("%ld %" PRIu64 " %lu %ld", a, b, c, d); }
void locks(void) { omp_lock_t lock; omp_init_lock(&lock); omp_set_nested(1); omp_set_schedule(omp_sched_static, 1); }
void mutex(void) { static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; pthread_mutex_lock(&lock); }
int zeroed(void) { struct point p = {0}; int grid[2][2] = {0}; return p.x + grid[0][0]; }
void only_private(void) { int j; OMP(omp parallel private(j)) use(1); } /* only gcc */
void only_shared(void) { int j = 1; OMP(omp parallel shared(j)) use(1); } /* only gcc */
void only_reduced(int n) { int i, sum = 0; OMP(omp parallel for reduction(+:sum)) for (i = 0; i < n; i++) sum += i; }
void set_in_region(void) { int id; OMP(omp parallel private(id)) id = omp_get_thread_num(); } /* only gcc */
void set_in_shared(void) { int id; OMP(omp parallel) id = omp_get_thread_num(); } /* only gcc */
void only_in_clause(int n) { OMP(omp parallel num_threads(n)) use(1); }
void loop_of_sizes(size_t n) { int i; OMP(omp parallel for) for (i = 0; i < n; i++) use(i); }
int set_by_task(int n) { int a; OMP(omp task shared(a)) a = use(n); OMP(omp taskwait) return a; }
int set_last(int n) { int a, i; OMP(omp parallel for lastprivate(a)) for (i = 0; i < n; i++) a = i; return a; }
void master_thread(void) { OMP(omp parallel) { OMP(omp master) use(1); } }
int returns_in_both(int a) { if (a) return 1; else exit(1); }
int returns_or_asserts(int a) { if (a) return 1; assert(0); }
int small_unsigned(unsigned char a, int b) { return a < b; }
void unused_result(FILE *file, int *a) { fscanf(file, "%d", a); fread(a, 1, 1, file); system("true"); }
void discarded(int a) { (void)a; }
int summed_unset(int n) { int sum, i; for (i = 0; i < n; i++) sum += i; return sum; } /* only gcc */
int char_constant(int *a) { return a['a']; }
int assertion_text(int a, int b) { return a || (b && "text"); }
int schedules(void) { int kind, n = 0; for (kind = 1; kind <= omp_sched_auto; kind++) n += kind; return n; }
int into_break(int a) { switch (a) { case 1: a++; default: break; } return a; }
int zeroed_records(void) { struct point p[2] = {0}; return p[0].x; }
void detached(void) { omp_event_handle_t event; /* only gcc */
#pragma omp task detach(event)
  use(1); }
int recursion(int a) { return recursion(a); } /* only gcc */

/* gcc rejects these under some options. */
void unused_variable(void) { int a; }
void unused_array(void) { double a[3] = {1, 2, 3}; }
void set_not_used(void) { int a; a = use(1); }
void unused_parameter(int a) {}
static void unused_function(void) {}
static int unused_global;
static const int unused_constant = 1;
void unused_label(void) { here: use(1); }
void unused_type(void) { typedef int number; }
void unused_value(int a) { a + 1; }
void unused_comparison(int a) { a == 1; }
int signs(int a, unsigned b) { return a < b; }
int length_loop(const char *text) { int i, n = 0; for (i = 0; i < strlen(text); i++) n++; return n; }
void wrong_format(long a) { printf("%d", a); }
void wrong_real(int a) { printf("%f", a); }
void wrong_size(void) { printf("%d", sizeof(int)); }
void wrong_scan(double *a) { scanf("%f", a); }
void few_arguments(void) { printf("%d %d", 1); }
void many_arguments(void) { printf("%d", 1, 2); }
void bad_conversion(void) { printf("%y", 1); }
int no_return(int a) { if (a) return 1; }
int empty_return(void) { return; }
void void_return(void) { return 1; }
int unset(void) { int a; return a; }
int assignment(int a) { if (a = use(1)) return a; return 0; }
int and_or(int a, int b, int c) { return a && b || c; }
int mask(int a) { return a & 1 == 0; }
int shift(int a) { return 1 << a + 1; }
void dangling(int a, int b) { if (a) if (b) use(1); else use(2); }
int not_left(int a, int b) { return !a == b; }
int char_index(int *a, char c) { return a[c]; }
int missing_case(enum colour c) { switch (c) { case RED: return 1; } return 0; }
int unsequenced(int a) { return a++ + a++; }
int *local_address(void) { int a = 1; return &a; }
int pointer_to_int(int *a) { int b = a; return b; }
long *other_pointer(int *a) { return a; }
char *loses_const(const char *a) { return a; }
unsigned *pointer_sign(int *a) { return a; }
int cast_pointer(void *a) { return (int)a; }
void *cast_integer(int a) { return (void *)a; }
int undeclared(void) { return not_declared(1); }
no_type(void) { return 1; }
int by_zero(int a) { return a / 0; }
int wide_shift(int a) { return a << 40; }
int overflows(void) { return 2147483647 + 1; }
int size_of_parameter(int a[4]) { return (int)sizeof a + a[0]; }
void clears_pointer(struct point *p) { memset(p, 0, sizeof p); }
int same_text(const char *a) { return a == "text"; }
int itself(int a) { return a == a; }
int never_negative(unsigned a) { return a < 0; }
int real_abs(double a) { return abs(a); }
int few_fields(void) { struct point p = {1}; return p.x; }
const int const_result(void) { return 1; }
int two_letters(void) { return 'ab'; }
int many_items[1] = {1, 2};
void *void_arithmetic(void *a) { return a + 1; }
void empty_if(int a) { if (a); }
int falls_silently(int a) { switch (a) { case 1: a++; case 2: a++; } return a; }
int flat_grid[2][2] = {1, 2, 3, 4};
void set_parameter(int a) { a = use(1); }
int empty_array[0];
int statement_expression(void) { return ({ use(1); }); }
int binary(void) { return 0b101; }
int empty_braces(void) { int a[2] = {}; return a[0]; }
void semicolon(void) {};
int shadows(int a) { { int a = 1; use(a); } return a; }
int variable_array(int n) { int a[n]; a[0] = 1; return use(a[0]); }
int late_declaration(void) { use(1); int a = 1; return a; }
long long long_long(void) { return 1; }
int truncates(long a) { return a; }
int from_real(double a) { return a; }
unsigned from_signed(int a) { return a; }
int equal_reals(double a, double b) { return a == b; }
#define TWICE(x) (2 * (x))
/* a /* in a comment */
