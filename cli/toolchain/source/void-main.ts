/** What `void main` is renamed to in C++, where only `int main` can be compiled. */
export const VOID_MAIN = '__void_main';
