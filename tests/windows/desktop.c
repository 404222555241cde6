/* Does what a user's desktop would do to the command.
 *
 *   desktop hold FILE      keeps a file open as Excel does, until standard input ends
 *   desktop close PROGRAM  tells the running PROGRAM that its console window is closing
 */
#include <windows.h>
#include <stdio.h>
#include <tlhelp32.h>

static int hold(const wchar_t *path) {
    HANDLE file = CreateFileW(path, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) return 1;
    puts("held");
    fflush(stdout);
    while (getchar() != EOF) {}
    return 0;
}

static DWORD find_process(const wchar_t *name) {
    HANDLE all = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
    PROCESSENTRY32W entry = {.dwSize = sizeof entry};
    for (BOOL more = Process32FirstW(all, &entry); more; more = Process32NextW(all, &entry))
        if (wcscmp(entry.szExeFile, name) == 0) return entry.th32ProcessID;
    return 0;
}

/* Windows runs a process's handlers on a new thread, and ends the process as soon as they return,
 * or after five seconds. */
static int close_window(const wchar_t *name) {
    HANDLE process = OpenProcess(PROCESS_ALL_ACCESS, FALSE, find_process(name));
    void *handlers = GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "CtrlRoutine");
    HANDLE thread = CreateRemoteThread(process, NULL, 0, handlers, (void *)CTRL_CLOSE_EVENT, 0, NULL);
    if (!thread) return printf("no thread: process %p, handlers %p, error %lu\n", process, handlers, GetLastError());
    WaitForSingleObject(thread, 5000);
    if (WaitForSingleObject(process, 100) == WAIT_TIMEOUT) TerminateProcess(process, STATUS_CONTROL_C_EXIT);
    puts("closed");
    return 0;
}

int wmain(int count, wchar_t **words) {
    if (count != 3) return 2;
    return wcscmp(words[1], L"hold") == 0 ? hold(words[2]) : close_window(words[2]);
}
