/* inline-lisp for C. Generated from the Rust source of lisp-ffi: do not edit.
 *
 * - Free each pointer that is not `const` once, with the function for its type, in any order.
 * - A function that gives a `LispValue *` never gives null. A failure is a value of the kind
 *   `LISP_KIND_ERROR`, and passing that on as an argument fails in the same way.
 * - Arguments are borrowed. Text is UTF-8 and ends in a zero byte. Any pointer may be null, which
 *   is an error unless the function says what it means.
 * - An interpreter, its values and its calls stay on the thread that made it. */

#ifndef INLINE_LISP_H
#define INLINE_LISP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// What went wrong.
typedef enum LispErrorKind {
  // The value is not an error.
  LISP_ERROR_KIND_NONE,
  // A null pointer, invalid UTF-8 or another wrong use of this interface.
  LISP_ERROR_KIND_MISUSE,
  // The text cannot be read.
  LISP_ERROR_KIND_READ,
  // A form is malformed.
  LISP_ERROR_KIND_SYNTAX,
  // A file or a port failed.
  LISP_ERROR_KIND_IO,
  // A variable has no value.
  LISP_ERROR_KIND_UNBOUND,
  // An argument has the wrong type or is out of range.
  LISP_ERROR_KIND_TYPE,
  // The number of arguments is wrong.
  LISP_ERROR_KIND_ARITY,
  // The program or a callback raised an error.
  LISP_ERROR_KIND_RAISED,
  // A value does not fit, or belongs to another interpreter.
  LISP_ERROR_KIND_CONVERSION,
  // The fuel is used up.
  LISP_ERROR_KIND_OUT_OF_FUEL,
  // The memory limit is reached.
  LISP_ERROR_KIND_OUT_OF_MEMORY,
  // The time limit is reached.
  LISP_ERROR_KIND_TIMEOUT,
  // Recursion or nesting went too deep.
  LISP_ERROR_KIND_STACK_OVERFLOW,
  // The program called `exit`; see `lisp_error_exit_code`.
  LISP_ERROR_KIND_EXIT,
  // A continuation is leaving through a callback, which should return this error.
  LISP_ERROR_KIND_CONTINUATION,
  // A bug in the library. The interpreter should be freed.
  LISP_ERROR_KIND_INTERNAL,
} LispErrorKind;

// What sort of thing a value is.
typedef enum LispKind {
  // A failure; see `lisp_error_kind`.
  LISP_KIND_ERROR,
  // The empty list.
  LISP_KIND_NIL,
  // `#t` or `#f`.
  LISP_KIND_BOOLEAN,
  // Any number.
  LISP_KIND_NUMBER,
  // A string.
  LISP_KIND_STRING,
  // A symbol.
  LISP_KIND_SYMBOL,
  // A pair, and so any list but the empty one.
  LISP_KIND_PAIR,
  // A vector.
  LISP_KIND_VECTOR,
  // Anything that can be called.
  LISP_KIND_PROCEDURE,
  // What a form with no useful value gives.
  LISP_KIND_UNSPECIFIED,
  // Anything else. It can be printed and passed back.
  LISP_KIND_OTHER,
} LispKind;

// A function's name and the arguments given so far. It keeps its interpreter alive.
typedef struct LispCall LispCall;

// An interpreter: a heap and its top-level definitions.
typedef struct LispInterpreter LispInterpreter;

// A Lisp value, which is not collected while C has it; or an error.
typedef struct LispValue LispValue;

// Gets an interpreter handle and `count` arguments, all borrowed until it returns, and the `data`
// that it was registered with. Gives up its result, which may be an error. It may run Lisp.
typedef struct LispValue *(*LispCallback)(const struct LispInterpreter *interpreter,
                                          const struct LispValue *const *arguments,
                                          size_t count,
                                          void *data);

// Frees the `data` of a callback. It must not use the interpreter.
typedef void (*LispRelease)(void *data);

// How to set up an interpreter. Zero is the default of every field.
typedef struct LispOptions {
  // "scheme", "cl", "xs" or "csx"; null for Scheme.
  const char *dialect;
  // The steps that each evaluation or call may take.
  uint64_t fuel;
  // The bytes that live data may take, and so may each stream of captured output.
  size_t memory_limit;
  // The time that each evaluation or call may take.
  uint64_t timeout_milliseconds;
  // Withholds files and the environment, and gives the limits that are zero a default.
  bool sandbox;
  // Keeps what the program writes for `lisp_take_output` and `lisp_take_error_output`.
  bool capture_output;
  // All of the program's standard input; null for that of the process.
  const char *input;
} LispOptions;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Starts a call of the top-level function `name`. Never gives null: any mistake in building a
// call is the result of `lisp_call_run`.
struct LispCall *lisp_call_new(const struct LispInterpreter *interpreter, const char *name);

// Appends an exact integer.
void lisp_call_integer(const struct LispCall *call, int64_t n);

// Appends an inexact number.
void lisp_call_number(const struct LispCall *call, double x);

// Appends a string. `xs` receives it as a symbol.
void lisp_call_string(const struct LispCall *call, const char *contents);

// Appends a symbol, as data: it is not evaluated.
void lisp_call_symbol(const struct LispCall *call, const char *name);

// Appends any value of the same interpreter.
void lisp_call_value(const struct LispCall *call, const struct LispValue *value);

// Opens a list, which takes all that is appended until it is closed. Lists may nest.
void lisp_call_open_list(const struct LispCall *call);

// Closes the innermost open list, and appends it.
void lisp_call_close_list(const struct LispCall *call);

// Calls the function, and gives its result. A call may be run again.
struct LispValue *lisp_call_run(const struct LispCall *call);

// Frees a call. Null is allowed.
void lisp_call_free(struct LispCall *call);

// Defines a top-level function that takes any number of arguments. Gives an unspecified value.
// `release`, unless null, gets `data` exactly once: when the function is collected, when the
// interpreter is freed, or when this fails.
struct LispValue *lisp_define_callback(const struct LispInterpreter *interpreter,
                                       const char *name,
                                       LispCallback callback,
                                       void *data,
                                       LispRelease release);

// An exact integer.
struct LispValue *lisp_integer(const struct LispInterpreter *interpreter, int64_t n);

// An inexact number.
struct LispValue *lisp_number(const struct LispInterpreter *interpreter, double x);

// True or false. A dialect that has no booleans receives what its predicates answer.
struct LispValue *lisp_boolean(const struct LispInterpreter *interpreter, bool truth);

// A string. `xs` receives it as a symbol.
struct LispValue *lisp_string(const struct LispInterpreter *interpreter, const char *contents);

// The symbol with exactly this name.
struct LispValue *lisp_symbol(const struct LispInterpreter *interpreter, const char *name);

// A list of `count` items. `items` may be null if there are none.
struct LispValue *lisp_list(const struct LispInterpreter *interpreter,
                            const struct LispValue *const *items,
                            size_t count);

// An error for a callback to return. Lisp can catch it.
struct LispValue *lisp_error(const char *message);

// What went wrong, if `value` is an error.
enum LispErrorKind lisp_error_kind(const struct LispValue *value);

// The cause of an error, with no place or backtrace; null for any other value. In `xs` this is
// the tag. It lives as long as `value`.
const char *lisp_error_message(const struct LispValue *value);

// The tag of a run-time error, as `catch` sees it in `xs`. Null for what `catch` cannot
// intercept, such as a syntax error, a missing file or a limit.
const char *lisp_error_tag(const struct LispValue *value);

// The status that the program gave to `exit`; -1 for any other value.
int32_t lisp_error_exit_code(const struct LispValue *value);

// A new interpreter; null `options` are the defaults. Gives null if the options are wrong.
// `error`, unless null, gets the reason, or null if there is none.
struct LispInterpreter *lisp_new(const struct LispOptions *options, struct LispValue **error);

// Frees an interpreter, but not from one of its callbacks. Null is allowed. Its values can no
// longer be read, and must still be freed.
void lisp_free(struct LispInterpreter *interpreter);

// Evaluates the forms of `source` in order, and gives the value of the last.
struct LispValue *lisp_eval(const struct LispInterpreter *interpreter, const char *source);

// Runs a file, whose definitions stay in the interpreter. Gives an unspecified value.
struct LispValue *lisp_load(const struct LispInterpreter *interpreter, const char *path);

// Defines a top-level variable. Gives an unspecified value.
struct LispValue *lisp_define(const struct LispInterpreter *interpreter,
                              const char *name,
                              const struct LispValue *value);

// A string of what the program has written to standard output since this was last called.
struct LispValue *lisp_take_output(const struct LispInterpreter *interpreter);

// Like `lisp_take_output`, for standard error.
struct LispValue *lisp_take_error_output(const struct LispInterpreter *interpreter);

// Frees a value or an error. Null is allowed.
void lisp_value_free(struct LispValue *value);

// Another handle to the same value or error.
struct LispValue *lisp_value_copy(const struct LispValue *value);

// What sort of thing `value` is. Null counts as an error.
enum LispKind lisp_kind(const struct LispValue *value);

// Whether `if` takes `value` for true in its interpreter's dialect. An error is not true.
bool lisp_is_true(const struct LispValue *value);

// Stores `value` in `result` and gives true, if it is a whole number that fits.
bool lisp_as_integer(const struct LispValue *value, int64_t *result);

// Stores the double nearest to `value` in `result` and gives true, if it is a real number.
bool lisp_as_number(const struct LispValue *value, double *result);

// The contents of a string or bytevector, or the name of a symbol; otherwise null. It lives as
// long as `value`. `length`, unless null, gets the count of bytes, since some may be zero.
const char *lisp_as_text(const struct LispValue *value, size_t *length);

// A value as its dialect prints it, or an error with its place and backtrace. It lives as long
// as `value`. One that is too large for the interpreter's limits is cut short with `...`. Null if
// the value's interpreter was freed first.
const char *lisp_printed(const struct LispValue *value);

// Whether `value` is a proper list, the empty one included.
bool lisp_is_list(const struct LispValue *value);

// How many elements a proper list or a vector has; 0 for anything else.
size_t lisp_length(const struct LispValue *value);

// The element of a proper list or a vector at `index`, counted from zero.
struct LispValue *lisp_element(const struct LispValue *value, size_t index);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* INLINE_LISP_H */
