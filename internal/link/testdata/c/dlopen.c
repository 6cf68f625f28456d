#include <dlfcn.h>
#include <stdio.h>

int seed(void) { return 0; }

int main(int argc, char **argv) {
    void *library = dlopen(argv[argc - 1], RTLD_NOW);
    if (!library) return puts(dlerror()), 1;
    int (*get)(void) = (int (*)(void))dlsym(library, "get");
    const char *(*trap)(void) = (const char *(*)(void))dlsym(library, "sample_trap");
    for (int i = 0; i < 2; i++) {
        int got = get();
        printf("%d %s\n", got, trap());
    }
    return dlsym(library, "hidden") != NULL || dlclose(library);
}
