// hold FILE [read] keeps a file open until its standard input ends: as Excel does, or as a viewer.
#include <stdio.h>
#include <windows.h>

int main(int count, char **arguments) {
    DWORD access = count > 2 ? GENERIC_READ : GENERIC_READ | GENERIC_WRITE;
    if (CreateFileA(arguments[1], access, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL) == INVALID_HANDLE_VALUE) {
        return 1;
    }
    puts("held");
    fflush(stdout);
    while (getchar() != EOF) {
    }
    return 0;
}
