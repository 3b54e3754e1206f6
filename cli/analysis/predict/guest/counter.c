/* The thread's count of work, and the place of its latest call into a library. They are wasm globals,
 * which C cannot declare. meter/instrument.ts adds the code that sets them. */
__asm__(".globaltype __meter_work, i64\n"
        ".globl __meter_work\n"
        "__meter_work:\n"
        ".globaltype __meter_site, i32\n"
        ".globl __meter_site\n"
        "__meter_site:\n"

        ".text\n"
        ".globl omp_wasm_take_work\n"
        "omp_wasm_take_work:\n"
        ".functype omp_wasm_take_work () -> (f64)\n"
        "global.get __meter_work\n"
        "f64.convert_i64_s\n"
        "i64.const 0\n"
        "global.set __meter_work\n"
        "end_function\n"

        ".globl omp_wasm_site\n"
        "omp_wasm_site:\n"
        ".functype omp_wasm_site () -> (i32)\n"
        "global.get __meter_site\n"
        "end_function\n");
