// Each part of the C interface, with the mistakes that a caller can make.

#include <inline_lisp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int failures;

#define CHECK(condition) \
    ((condition) ? (void)0 : (void)(failures++, printf("line %d: %s\n", __LINE__, #condition)))
#define PRINTS(value, text) prints(__LINE__, value, text)
#define FAILS(value, kind, part) fails(__LINE__, value, LISP_ERROR_KIND_##kind, part)
#define WORKS(value) fails(__LINE__, value, LISP_ERROR_KIND_NONE, NULL)

static bool same(const char *found, const char *expected) {
    return found && strcmp(found, expected) == 0;
}

static void conclude(int line, LispValue *value, bool passes) {
    if (!passes) {
        failures++;
        printf("line %d: error kind %d, %s\n", line, lisp_error_kind(value), lisp_printed(value));
    }
    lisp_value_free(value);
}

static void prints(int line, LispValue *value, const char *text) {
    conclude(line, value, same(lisp_printed(value), text));
}

static void fails(int line, LispValue *value, LispErrorKind kind, const char *part) {
    bool has_kind = lisp_error_kind(value) == kind;
    conclude(line, value, has_kind && (!part || strstr(lisp_error_message(value), part)));
}

static LispValue *finish(LispCall *call) {
    LispValue *result = lisp_call_run(call);
    lisp_call_free(call);
    return result;
}

#define CALLBACK(name)                                                                     \
    static LispValue *name(const LispInterpreter *lisp, const LispValue *const *arguments, \
                           size_t count, void *data)

CALLBACK(collect) { return lisp_list(lisp, arguments, count); }
CALLBACK(evaluate) { return lisp_eval(lisp, lisp_as_text(arguments[0], NULL)); }
CALLBACK(first) { return (LispValue *)arguments[0]; }
CALLBACK(nothing) { return NULL; }
CALLBACK(refuse) { return lisp_error("io-refused"); }

static void count_release(void *count) { ++*(int *)count; }

static void values(void) {
    LispInterpreter *lisp = lisp_new(NULL, NULL);
    LispValue *list = lisp_eval(lisp, "(list 7 2.5 \"a\\x0;\xc3\xa9\" (expt 2 63))");
    CHECK(lisp_kind(list) == LISP_KIND_PAIR && lisp_is_list(list) && lisp_length(list) == 4);
    LispValue *items[4];
    for (size_t index = 0; index < 4; index++) items[index] = lisp_element(list, index);
    int64_t n;
    double x;
    size_t length;
    CHECK(lisp_as_integer(items[0], &n) && n == 7 && !lisp_as_integer(items[0], NULL));
    CHECK(!lisp_as_integer(items[1], &n) && lisp_as_number(items[1], &x) && x == 2.5);
    CHECK(memcmp(lisp_as_text(items[2], &length), "a\0\xc3\xa9", 5) == 0 && length == 4);
    CHECK(!lisp_as_integer(items[3], &n) && !lisp_as_text(items[3], NULL));
    FAILS(lisp_element(list, 4), MISUSE, "out of range");
    WORKS(lisp_define(lisp, "seven", items[0]));
    PRINTS(lisp_eval(lisp, "seven"), "7");
    PRINTS(lisp_value_copy(items[1]), "2.5");
    PRINTS(lisp_list(lisp, NULL, 0), "()");
    PRINTS(lisp_boolean(lisp, false), "#f");

    LispValue *cycle = lisp_eval(lisp, "'#0=(1 . #0#)");
    CHECK(!lisp_is_list(cycle) && lisp_length(cycle) == 0 && lisp_is_true(cycle));
    PRINTS(cycle, "#0=(1 . #0#)");

    LispInterpreter *other = lisp_new(NULL, NULL);
    FAILS(lisp_define(other, "stolen", list), CONVERSION, "another interpreter");
    lisp_free(other);

    lisp_free(lisp);
    CHECK(lisp_printed(list) == NULL);
    for (size_t index = 0; index < 4; index++) lisp_value_free(items[index]);
    lisp_value_free(list);
}

static void misuse(void) {
    LispValue *error;
    CHECK(lisp_new(&(LispOptions){.dialect = "elisp"}, &error) == NULL);
    FAILS(error, MISUSE, "elisp");
    LispInterpreter *lisp = lisp_new(NULL, &error);
    CHECK(error == NULL);
    FAILS(lisp_eval(NULL, "1"), MISUSE, "null pointer");
    FAILS(lisp_eval(lisp, NULL), MISUSE, "null pointer");
    FAILS(lisp_eval(lisp, "\"\xff\""), MISUSE, "not UTF-8");
    FAILS(lisp_load(lisp, NULL), MISUSE, "null pointer");
    FAILS(lisp_string(lisp, "\xc3"), MISUSE, "not UTF-8");
    FAILS(lisp_symbol(lisp, NULL), MISUSE, "null pointer");
    FAILS(lisp_list(lisp, NULL, 1), MISUSE, "null pointer");
    FAILS(lisp_define(lisp, "x", NULL), MISUSE, "null pointer");
    FAILS(lisp_element(NULL, 0), MISUSE, "null pointer");
    FAILS(lisp_take_output(lisp), MISUSE, "capture_output");
    FAILS(lisp_call_run(NULL), MISUSE, "null pointer");
    FAILS(finish(lisp_call_new(NULL, "list")), MISUSE, "null pointer");
    CHECK(lisp_kind(NULL) == LISP_KIND_ERROR && !lisp_printed(NULL) && !lisp_error_tag(NULL));
    lisp_call_integer(NULL, 1);
    lisp_value_free(NULL);
    lisp_call_free(NULL);
    lisp_free(NULL);

    LispCall *call = lisp_call_new(lisp, "list");
    lisp_call_open_list(call);
    FAILS(lisp_call_run(call), MISUSE, "still open");
    lisp_call_close_list(call);
    PRINTS(lisp_call_run(call), "(())");
    lisp_call_close_list(call);
    lisp_call_integer(call, 1);
    FAILS(finish(call), MISUSE, "no list is open");
    lisp_free(lisp);
}

static void errors_and_limits(void) {
    LispOptions options = {.memory_limit = 1 << 20, .timeout_milliseconds = 300000, .sandbox = true};
    LispInterpreter *lisp = lisp_new(&options, NULL);
    FAILS(lisp_eval(lisp, "(car"), READ, NULL);
    FAILS(lisp_eval(lisp, "(car 5)"), TYPE, "expected a pair");
    FAILS(finish(lisp_call_new(lisp, "missing")), UNBOUND, "missing");
    FAILS(lisp_eval(lisp, "(make-vector 1000000)"), OUT_OF_MEMORY, NULL);
    FAILS(lisp_eval(lisp, "(open-input-file \"library.xs\")"), IO, "sandbox");
    LispValue *ended = lisp_eval(lisp, "(exit 3)");
    CHECK(lisp_error_exit_code(ended) == 3);
    FAILS(ended, EXIT, NULL);
    lisp_free(lisp);

    lisp = lisp_new(&(LispOptions){.timeout_milliseconds = 20}, NULL);
    FAILS(lisp_eval(lisp, "(do () (#f))"), TIMEOUT, NULL);
    lisp_free(lisp);
}

static void callbacks(void) {
    int released = 0;
    LispInterpreter *lisp = lisp_new(NULL, NULL);
    FAILS(lisp_define_callback(lisp, "f", NULL, &released, count_release), MISUSE, "null");
    WORKS(lisp_define_callback(lisp, "collect", collect, &released, count_release));
    WORKS(lisp_define_callback(lisp, "evaluate", evaluate, NULL, NULL));
    WORKS(lisp_define_callback(lisp, "same", first, NULL, NULL));
    WORKS(lisp_define_callback(lisp, "nothing", nothing, NULL, NULL));
    PRINTS(lisp_eval(lisp, "(collect 1 (same 'a) (collect))"), "(1 a ())");
    PRINTS(lisp_eval(lisp, "(evaluate \"(evaluate \\\"(+ 1 2)\\\")\")"), "3");
    PRINTS(lisp_eval(lisp, "(guard (e (#t (list e))) (evaluate \"(raise 5)\"))"), "(5)");
    FAILS(lisp_eval(lisp, "(nothing)"), RAISED, "null pointer");
    CHECK(released == 1);
    lisp_free(lisp);
    CHECK(released == 2);
}

static void streams(void) {
    LispOptions options = {.capture_output = true, .input = "line\n", .memory_limit = 1 << 20};
    LispInterpreter *lisp = lisp_new(&options, NULL);
    WORKS(lisp_eval(lisp, "(display (read-line)) (display 'oh (current-error-port))"));
    PRINTS(lisp_take_output(lisp), "line");
    PRINTS(lisp_take_output(lisp), "");
    PRINTS(lisp_take_error_output(lisp), "oh");
    lisp_free(lisp);
}

static void xs(void) {
    LispInterpreter *lisp = lisp_new(&(LispOptions){.dialect = "xs", .capture_output = true}, NULL);
    WORKS(lisp_load(lisp, "library.xs"));
    LispCall *call = lisp_call_new(lisp, "remember");
    lisp_call_open_list(call);
    lisp_call_integer(call, 1);
    lisp_call_string(call, "two words");
    lisp_call_symbol(call, "car");
    lisp_call_close_list(call);
    PRINTS(lisp_call_run(call), "((1 two words car))");
    PRINTS(finish(call), "((1 two words car) (1 two words car))");
    PRINTS(lisp_eval(lisp, "(symbol? (car (cdr (car seen))))"), "T");

    int64_t n;
    LispValue *number = lisp_eval(lisp, "(write (+ (car (car seen)) 2))");
    CHECK(lisp_kind(number) == LISP_KIND_NUMBER && lisp_as_integer(number, &n) && n == 3);
    lisp_value_free(number);
    PRINTS(lisp_take_output(lisp), "3");

    WORKS(lisp_define_callback(lisp, "refuse", refuse, NULL, NULL));
    PRINTS(lisp_eval(lisp, "(catch (refuse) (default 'caught))"), "caught");
    lisp_value_free(lisp_take_error_output(lisp));
    FAILS(lisp_eval(lisp, "(throw 'gone)"), RAISED, "gone");
    LispValue *report = lisp_take_error_output(lisp);
    conclude(__LINE__, report, strncmp(lisp_printed(report), "FATAL: gone\n", 12) == 0);
    const char *tags[][2] = {{"(throw 'io-closed)", "io-closed"}, {"(/ 1 0)", "/: zero division"}};
    for (size_t index = 0; index < 2; index++) {
        LispValue *error = lisp_eval(lisp, tags[index][0]);
        conclude(__LINE__, error, same(lisp_error_tag(error), tags[index][1]));
    }
    LispValue *error = lisp_eval(lisp, "(load 'absent.xs)");
    conclude(__LINE__, error, lisp_error_tag(error) != NULL);
    error = lisp_eval(lisp, "(car");
    CHECK(lisp_error_tag(error) == NULL);
    FAILS(error, READ, NULL);
    FAILS(lisp_load(lisp, "absent.xs"), IO, "absent.xs");
    lisp_free(lisp);
}

static void cl(void) {
    LispOptions options = {.dialect = "cl", .fuel = 100000, .capture_output = true};
    LispInterpreter *lisp = lisp_new(&options, NULL);
    WORKS(lisp_load(lisp, "library.lisp"));
    LispCall *call = lisp_call_new(lisp, "describe-item");
    lisp_call_symbol(call, "PLUM");
    lisp_call_symbol(call, ":PRICES");
    lisp_call_open_list(call);
    lisp_call_integer(call, 2);
    lisp_call_number(call, 0.5);
    lisp_call_close_list(call);
    PRINTS(finish(call), "(PLUM 2.5 T)");
    PRINTS(lisp_take_output(lisp), "PLUM: 2, 0.5");

    LispValue *no = lisp_eval(lisp, "(values (< 2 1) 5)");
    CHECK(lisp_kind(no) == LISP_KIND_NIL && !lisp_is_true(no));
    WORKS(lisp_define(lisp, "flag", no));
    PRINTS(no, "NIL");
    PRINTS(lisp_eval(lisp, "(if flag 1 2)"), "2");

    WORKS(lisp_define_callback(lisp, "collect", collect, NULL, NULL));
    WORKS(lisp_define_callback(lisp, "refuse", refuse, NULL, NULL));
    PRINTS(lisp_eval(lisp, "(mapcar #'collect '(a) '(\"b\"))"), "((A \"b\"))");
    PRINTS(lisp_eval(lisp, "(handler-case (refuse) (error (c) (format nil \"~a\" c)))"),
           "\"io-refused\"");
    FAILS(lisp_eval(lisp, "(zerop nil)"), TYPE, "ZEROP: expected a number, got NIL");
    FAILS(finish(lisp_call_new(lisp, "missing")), UNBOUND, "undefined function `MISSING`");
    FAILS(lisp_eval(lisp, "(let ((*calls* 9)) (loop))"), OUT_OF_FUEL, NULL);
    PRINTS(lisp_eval(lisp, "*calls*"), "1");
    LispValue *shared = lisp_eval(lisp, "(let ((x 1)) (dotimes (i 40 x) (setq x (list x x))))");
    CHECK(strlen(lisp_printed(shared)) < 1000 && strstr(lisp_printed(shared), "..."));
    lisp_value_free(shared);
    lisp_free(lisp);
}

static void csx(void) {
    LispInterpreter *lisp = lisp_new(&(LispOptions){.dialect = "csx"}, NULL);
    LispValue *bytes = lisp_eval(lisp, "(str 255 65)");
    CHECK(lisp_kind(bytes) == LISP_KIND_STRING && same(lisp_as_text(bytes, NULL), "\xff" "A"));
    lisp_value_free(bytes);
    LispCall *call = lisp_call_new(lisp, "len");
    lisp_call_string(call, "\xc3\xa9");
    PRINTS(finish(call), "2");
    LispValue *no = lisp_eval(lisp, "(< 2 1)");
    CHECK(lisp_kind(no) == LISP_KIND_NIL && lisp_is_list(no) && !lisp_is_true(no));
    lisp_value_free(no);
    lisp_free(lisp);
}

int main(void) {
    values();
    misuse();
    errors_and_limits();
    callbacks();
    streams();
    xs();
    cl();
    csx();
    printf("%d failures\n", failures);
    return failures != 0;
}
