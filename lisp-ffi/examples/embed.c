// Embeds Scheme in C: evaluates text, calls both ways, captures output and meets a limit.

#include <inline_lisp.h>
#include <stdio.h>

// Prints a result or an error, and frees it.
static void show(const char *label, LispValue *value) {
    const char *message = lisp_error_message(value);
    printf("%s: %s%s\n", label, message ? "error: " : "", message ? message : lisp_printed(value));
    lisp_value_free(value);
}

static LispValue *scale(const LispInterpreter *lisp, const LispValue *const *arguments,
                        size_t count, void *factor) {
    double x;
    if (count != 1 || !lisp_as_number(arguments[0], &x)) {
        return lisp_error("scale: expected one number");
    }
    return lisp_number(lisp, x * *(double *)factor);
}

int main(void) {
    LispOptions options = {
        .fuel = 100000, .timeout_milliseconds = 300000, .sandbox = true, .capture_output = true};
    LispInterpreter *lisp = lisp_new(&options, NULL);
    show("sum", lisp_eval(lisp, "(+ 1/2 1/3)"));

    double factor = 2.5;
    lisp_value_free(lisp_define_callback(lisp, "scale", scale, &factor, NULL));
    lisp_value_free(lisp_eval(lisp, "(define (report name xs) (display name) (map scale xs))"));

    LispCall *call = lisp_call_new(lisp, "report");
    lisp_call_string(call, "prices");
    lisp_call_open_list(call);
    lisp_call_integer(call, 2);
    lisp_call_number(call, 0.5);
    lisp_call_close_list(call);
    LispValue *scaled = lisp_call_run(call);
    lisp_call_free(call);
    for (size_t index = 0; index < lisp_length(scaled); index++) {
        show("element", lisp_element(scaled, index));
    }
    lisp_value_free(scaled);

    LispValue *output = lisp_take_output(lisp);
    printf("output: %s\n", lisp_as_text(output, NULL));
    lisp_value_free(output);

    show("wrong", lisp_eval(lisp, "(scale 'x)"));

    LispValue *stopped = lisp_eval(lisp, "(let forever () (forever))");
    printf("out of fuel: %d\n", lisp_error_kind(stopped) == LISP_ERROR_KIND_OUT_OF_FUEL);
    lisp_value_free(stopped);

    lisp_free(lisp);
    return 0;
}
