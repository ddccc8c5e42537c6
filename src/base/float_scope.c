/* Keeps the host's floating-point mode while a thread is inside the library. */
#include "base/float_scope.h"

#include "base/system/cpu.h"

static _Thread_local struct {
    bool open;
    float_mode host;
} scope;

bool dgpml_scope_open(void) {
    if (scope.open)
        return false;
    scope.host = dgpml_float_mode_enter();
    return scope.open = true;
}

void dgpml_scope_close(const bool *outermost) {
    if (*outermost)
        dgpml_scope_suspend();
}

void dgpml_scope_suspend(void) {
    scope.open = false;
    dgpml_float_mode_leave(scope.host);
}

int dgpml_scope_resume(int result) {
    dgpml_scope_open();
    return result;
}
