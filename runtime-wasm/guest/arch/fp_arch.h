/* musl stores to volatile variables to raise floating-point exceptions. Wasm has none, and such a variable
 * costs its function a stack frame on every call. */

#define fp_barrierf(x) ((float)(x))
#define fp_barrier(x) ((double)(x))
#define fp_force_evalf(x) ((void)(x))
#define fp_force_eval(x) ((void)(x))
#define fp_force_evall(x) ((void)(x))
