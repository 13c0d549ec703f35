/* The system's loader, under one set of names. */

#ifdef _WIN32
#include <caml/osdeps.h>
#include <windows.h>

/* OCaml's strings are UTF-8. */
static void *open_library(const char *path) {
    wchar_t *wide = caml_stat_strdup_to_utf16(path);
    void *library = LoadLibraryW(wide);
    caml_stat_free(wide);
    return library;
}
#define library_symbol(library, name) ((void *)GetProcAddress(library, name))
#define close_library(library) FreeLibrary(library)
#define library_error() "Windows cannot load it"
#else
#include <dlfcn.h>
#define open_library(path) dlopen(path, RTLD_NOW)
#define library_symbol dlsym
#define close_library dlclose
#define library_error dlerror
#endif
