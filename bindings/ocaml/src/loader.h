/* Finds and opens the shared library with the system's loader. */

#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
#define open_library(path) ((void *)LoadLibraryA(path))
#define library_symbol(library, name) ((void *)GetProcAddress(library, name))
#define close_library(library) FreeLibrary(library)
#define library_error() "orderproof.dll is not on the PATH"
#else
#include <dlfcn.h>
#define open_library(path) dlopen(path, RTLD_NOW)
#define library_symbol dlsym
#define close_library dlclose
#define library_error dlerror
#endif

static void *find_library(void) {
    static const char *const names[] = {
#if defined _WIN32
        "orderproof.dll",
#elif defined __APPLE__
        "liborderproof.1.dylib", "liborderproof.dylib",
#else
        "liborderproof.so.1", "liborderproof.so",
#endif
    };
    const char *named = getenv("ORDERPROOF_LIBRARY");
    if (named && *named) return open_library(named);
    /* `make install-ocaml` sets ORDERPROOF_LIBDIR, which is otherwise empty. */
    void *library = NULL;
    if (*ORDERPROOF_LIBDIR) {
        char path[sizeof ORDERPROOF_LIBDIR + 32];
        snprintf(path, sizeof path, "%s/%s", ORDERPROOF_LIBDIR, names[0]);
        library = open_library(path);
    }
    for (size_t k = 0; !library && k < sizeof names / sizeof *names; k++) library = open_library(names[k]);
    return library;
}
