// subst DRIVE TARGET gives a folder a drive letter. Wine's own subst does nothing.
#include <windows.h>

int main(int count, char **arguments) {
    return count != 3 || !DefineDosDeviceA(DDD_RAW_TARGET_PATH, arguments[1], arguments[2]);
}
