/* Switching stacks, in assembler as C cannot express it. Each thread has separate wasm globals.
 * The lowering step compares the stack pointer with `__stack_limit` whenever a frame is made. */
__asm__(".globaltype __stack_pointer, i64\n"
        ".globaltype __tls_base, i64\n"
        ".globaltype __stack_limit, i64\n"
        ".globl __stack_limit\n"
        "__stack_limit:\n"

        ".text\n"
        ".globl __set_stack_limit\n"
        "__set_stack_limit:\n"
        ".functype __set_stack_limit (i64) -> ()\n"
        "local.get 0\n"
        "global.set __stack_limit\n"
        "end_function\n"

        ".globl __set_thread_locals\n"
        "__set_thread_locals:\n"
        ".functype __set_thread_locals (i64) -> ()\n"
        "local.get 0\n"
        "global.set __tls_base\n"
        "end_function\n"

        ".globl __set_stack_pointer\n"
        "__set_stack_pointer:\n"
        ".functype __set_stack_pointer (i64) -> ()\n"
        "local.get 0\n"
        "global.set __stack_pointer\n"
        "end_function\n");
