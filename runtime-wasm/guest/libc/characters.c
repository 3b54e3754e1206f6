/* <ctype.h> with glibc's results. Its tests give a bit for each class, and programs print or add them. */
#include <ctype.h>
#include <stdio.h>

/* The parentheses stop the macro of the same name from expanding in the declarator. */
#define DEFINE_TEST(name) int(name)(int character) { return name(character); }

DEFINE_TEST(isalnum)
DEFINE_TEST(isalpha)
DEFINE_TEST(isblank)
DEFINE_TEST(iscntrl)
DEFINE_TEST(isgraph)
DEFINE_TEST(islower)
DEFINE_TEST(isprint)
DEFINE_TEST(ispunct)
DEFINE_TEST(isspace)
DEFINE_TEST(isupper)
DEFINE_TEST(isxdigit)

/* A negative char stands for its byte, but EOF stays. */
static int unchanged(int character) { return character >= -128 && character < EOF ? character + 256 : character; }

int tolower(int character) { return isupper(character) ? character - 'A' + 'a' : unchanged(character); }
int toupper(int character) { return islower(character) ? character - 'a' + 'A' : unchanged(character); }
