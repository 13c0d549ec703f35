/* A thread's first call into a library that dlopen has loaded, with no memory left. Takes its path. */

#include "expect.h"
#include <dlfcn.h>
#include <sys/resource.h>

int main(int count, char **arguments) {
    ord_status (*create)(ord_theory, ord_solver **);
    ord_solver *solver;
    struct rlimit cap = {64 << 20, 64 << 20};
    void *library = count == 2 ? dlopen(arguments[1], RTLD_NOW) : NULL;
    EXPECT(library && (*(void **)&create = dlsym(library, "ord_solver_new")));
    EXPECT(setrlimit(RLIMIT_AS, &cap) == 0);
    for (size_t size = 1 << 20; size >= 8; size /= 2) {
        void *volatile block;
        do block = malloc(size);
        while (block);
    }
    EXPECT(create(ORD_THEORY_PARTIAL, &solver) == ORD_ERROR_OUT_OF_MEMORY);
    return 0;
}
