// explorer PLANBOOK FILE PLAN drops a file on the executable: under this name, and with a console
// of its own. Once the plan is there, the window must stay. It prints the screen and presses Enter.
#include <stdio.h>
#include <windows.h>

static HANDLE console(const char *name) {
    return CreateFileA(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
}

int main(int count, char **arguments) {
    char text[2000];
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    if (count != 4) {
        return 1;
    }
    snprintf(text, sizeof text, "\"%s\" \"%s\"", arguments[1], arguments[2]);
    if (!CreateProcessA(NULL, text, NULL, NULL, FALSE, CREATE_NO_WINDOW, NULL, NULL, &startup, &child)) {
        return 1;
    }
    while (GetFileAttributesA(arguments[3]) == INVALID_FILE_ATTRIBUTES) {
        Sleep(50);
    }
    if (WaitForSingleObject(child.hProcess, 2000) != WAIT_TIMEOUT) {
        puts("the window closed unread");
        return 1;
    }

    DWORD done = 0, code = 1;
    FreeConsole();
    AttachConsole(child.dwProcessId);
    ReadConsoleOutputCharacterA(console("CONOUT$"), text, sizeof text, (COORD){0, 0}, &done);
    printf("%.*s\n", (int)done, text);
    INPUT_RECORD enter = {KEY_EVENT, {.KeyEvent = {TRUE, 1, VK_RETURN, 0, {'\r'}, 0}}};
    WriteConsoleInputA(console("CONIN$"), &enter, 1, &done);
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &code);
    return (int)code;
}
