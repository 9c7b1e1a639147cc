/* Delays each signal that C code sends to an event, as a busy machine now and then does. Linked into
   the test of internal/db/duck with --wrap=__imp_SetEvent, it makes a rare race show in a few queries. */
#include <windows.h>

extern BOOL(WINAPI *__real___imp_SetEvent)(HANDLE);

static BOOL WINAPI signal_late(HANDLE event) {
    Sleep(3);
    return __real___imp_SetEvent(event);
}

BOOL(WINAPI *__wrap___imp_SetEvent)(HANDLE) = signal_late;
