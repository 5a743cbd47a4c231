// The csx module `translator`, written by `lisp translate`.

use ::inline_lisp::{Dialect, Lisp, Result, Value};

/// Evaluates the forms of this module in order, and gives the value of the last.
#[allow(non_snake_case)]
pub fn csx_load_translator(lisp: &Lisp) -> Result<Value> {
    let symbols = Symbols {
        csx__define: self::csx__define(lisp),
        csx__list: self::csx__list(lisp),
        csx__lambda: self::csx__lambda(lisp),
        csx__items: self::csx__items(lisp),
        csx__cadr: self::csx__cadr(lisp),
        csx__p: self::csx__p(lisp),
        csx__car: self::csx__car(lisp),
        csx__cdr: self::csx__cdr(lisp),
        csx__push: self::csx__push(lisp),
        csx__x: self::csx__x(lisp),
        csx__place: self::csx__place(lisp),
        csx__set__car_excl_: self::csx__set__car_excl_(lisp),
        csx__cons: self::csx__cons(lisp),
        csx__is_quest_: self::csx__is_quest_(lisp),
        csx__name: self::csx__name(lisp),
        csx__eqv_quest_: self::csx__eqv_quest_(lisp),
        csx__type: self::csx__type(lisp),
        csx__symbol_quest_: self::csx__symbol_quest_(lisp),
        csx__quote: self::csx__quote(lisp),
        csx__symbol: self::csx__symbol(lisp),
        csx__onto: self::csx__onto(lisp),
        csx__xs: self::csx__xs(lisp),
        csx__tail: self::csx__tail(lisp),
        csx__if: self::csx__if(lisp),
        csx__reverse: self::csx__reverse(lisp),
        csx__member_quest_: self::csx__member_quest_(lisp),
        csx__assoc: self::csx__assoc(lisp),
        csx__each: self::csx__each(lisp),
        csx__f: self::csx__f(lisp),
        csx__begin: self::csx__begin(lisp),
        csx__all_quest_: self::csx__all_quest_(lisp),
        csx__pair: self::csx__pair(lisp),
        csx__bytes__before: self::csx__bytes__before(lisp),
        csx__s: self::csx__s(lisp),
        csx__i: self::csx__i(lisp),
        csx___plus_: self::csx___plus_(lisp),
        csx__bytes: self::csx__bytes(lisp),
        csx__len: self::csx__len(lisp),
        csx__join: self::csx__join(lisp),
        csx__a: self::csx__a(lisp),
        csx__b: self::csx__b(lisp),
        csx__str: self::csx__str(lisp),
        csx__digit_quest_: self::csx__digit_quest_(lisp),
        csx__c: self::csx__c(lisp),
        csx___less_: self::csx___less_(lisp),
        csx__alphanumeric_quest_: self::csx__alphanumeric_quest_(lisp),
        csx__hex: self::csx__hex(lisp),
        csx__n: self::csx__n(lisp),
        csx__div: self::csx__div(lisp),
        csx__mod: self::csx__mod(lisp),
        csx__utf__8_quest_: self::csx__utf__8_quest_(lisp),
        csx__cs: self::csx__cs(lisp),
        csx__low: self::csx__low(lisp),
        csx__high: self::csx__high(lisp),
        csx___more_: self::csx___more_(lisp),
        csx__fail: self::csx__fail(lisp),
        csx__problem: self::csx__problem(lisp),
        csx__culprit: self::csx__culprit(lisp),
        csx__defined_quest_: self::csx__defined_quest_(lisp),
        csx__refuse: self::csx__refuse(lisp),
        csx__eval: self::csx__eval(lisp),
        csx__next__byte: self::csx__next__byte(lisp),
        csx__read__char: self::csx__read__char(lisp),
        csx__input: self::csx__input(lisp),
        csx__skip: self::csx__skip(lisp),
        csx__taken: self::csx__taken(lisp),
        csx__set__cdr_excl_: self::csx__set__cdr_excl_(lisp),
        csx__chunks: self::csx__chunks(lisp),
        csx__chunk: self::csx__chunk(lisp),
        csx__seal: self::csx__seal(lisp),
        csx__keep: self::csx__keep(lisp),
        csx__replay: self::csx__replay(lisp),
        csx__advance: self::csx__advance(lisp),
        csx__skip__line: self::csx__skip__line(lisp),
        csx__peek: self::csx__peek(lisp),
        csx__read__token: self::csx__read__token(lisp),
        csx__seen: self::csx__seen(lisp),
        csx__read__hex: self::csx__read__hex(lisp),
        csx__read__escape: self::csx__read__escape(lisp),
        csx__known: self::csx__known(lisp),
        csx___star_: self::csx___star_(lisp),
        csx__read__string: self::csx__read__string(lisp),
        csx__integer: self::csx__integer(lisp),
        csx__sign: self::csx__sign(lisp),
        csx__dot: self::csx__dot(lisp),
        csx__atom: self::csx__atom(lisp),
        csx__read__item: self::csx__read__item(lisp),
        csx__read__list: self::csx__read__list(lisp),
        csx__read: self::csx__read(lisp),
        csx__read__first: self::csx__read__first(lisp),
        csx__start: self::csx__start(lisp),
        csx___x23__excl_: self::csx___x23__excl_(lisp),
        csx___x23__excl__slash_: self::csx___x23__excl__slash_(lisp),
        csx___x23__excl_csx: self::csx___x23__excl_csx(lisp),
        csx__each__form: self::csx__each__form(lisp),
        csx__word_quest_: self::csx__word_quest_(lisp),
        csx__identifier_quest_: self::csx__identifier_quest_(lisp),
        csx___under_: self::csx___under_(lisp),
        csx__Self: self::csx__Self(lisp),
        csx__abstract: self::csx__abstract(lisp),
        csx__as: self::csx__as(lisp),
        csx__async: self::csx__async(lisp),
        csx__await: self::csx__await(lisp),
        csx__become: self::csx__become(lisp),
        csx__box: self::csx__box(lisp),
        csx__break: self::csx__break(lisp),
        csx__const: self::csx__const(lisp),
        csx__continue: self::csx__continue(lisp),
        csx__crate: self::csx__crate(lisp),
        csx__do: self::csx__do(lisp),
        csx__dyn: self::csx__dyn(lisp),
        csx__else: self::csx__else(lisp),
        csx__enum: self::csx__enum(lisp),
        csx__extern: self::csx__extern(lisp),
        csx__false: self::csx__false(lisp),
        csx__final: self::csx__final(lisp),
        csx__fn: self::csx__fn(lisp),
        csx__for: self::csx__for(lisp),
        csx__gen: self::csx__gen(lisp),
        csx__impl: self::csx__impl(lisp),
        csx__in: self::csx__in(lisp),
        csx__let: self::csx__let(lisp),
        csx__loop: self::csx__loop(lisp),
        csx__macro: self::csx__macro(lisp),
        csx__match: self::csx__match(lisp),
        csx__move: self::csx__move(lisp),
        csx__mut: self::csx__mut(lisp),
        csx__override: self::csx__override(lisp),
        csx__priv: self::csx__priv(lisp),
        csx__pub: self::csx__pub(lisp),
        csx__ref: self::csx__ref(lisp),
        csx__return: self::csx__return(lisp),
        csx__self: self::csx__self(lisp),
        csx__static: self::csx__static(lisp),
        csx__struct: self::csx__struct(lisp),
        csx__super: self::csx__super(lisp),
        csx__trait: self::csx__trait(lisp),
        csx__true: self::csx__true(lisp),
        csx__try: self::csx__try(lisp),
        csx__typeof: self::csx__typeof(lisp),
        csx__unsafe: self::csx__unsafe(lisp),
        csx__unsized: self::csx__unsized(lisp),
        csx__use: self::csx__use(lisp),
        csx__virtual: self::csx__virtual(lisp),
        csx__where: self::csx__where(lisp),
        csx__while: self::csx__while(lisp),
        csx__yield: self::csx__yield(lisp),
        csx__path_quest_: self::csx__path_quest_(lisp),
        csx__segment: self::csx__segment(lisp),
        csx__is__valid: self::csx__is__valid(lisp),
        csx__text: self::csx__text(lisp),
        csx__test: self::csx__test(lisp),
        csx__byte_quest_: self::csx__byte_quest_(lisp),
        csx__int: self::csx__int(lisp),
        csx__image_quest_: self::csx__image_quest_(lisp),
        csx__file__name_quest_: self::csx__file__name_quest_(lisp),
        csx___dot__dot_: self::csx___dot__dot_(lisp),
        csx__fit_quest_: self::csx__fit_quest_(lisp),
        csx__tests: self::csx__tests(lisp),
        csx__next: self::csx__next(lisp),
        csx__valid_quest_: self::csx__valid_quest_(lisp),
        csx__prefix: self::csx__prefix(lisp),
        csx__module__name: self::csx__module__name(lisp),
        csx__declare__char: self::csx__declare__char(lisp),
        csx__declare__name: self::csx__declare__name(lisp),
        csx__module__source: self::csx__module__source(lisp),
        csx__module__header: self::csx__module__header(lisp),
        csx__additional__headers: self::csx__additional__headers(lisp),
        csx__public__symbols: self::csx__public__symbols(lisp),
        csx__external__symbols: self::csx__external__symbols(lisp),
        csx__settings: self::csx__settings(lisp),
        csx__images: self::csx__images(lisp),
        csx__declared: self::csx__declared(lisp),
        csx__setting: self::csx__setting(lisp),
        csx__found: self::csx__found(lisp),
        csx__configure: self::csx__configure(lisp),
        csx__escape: self::csx__escape(lisp),
        csx__mangle: self::csx__mangle(lisp),
        csx__done: self::csx__done(lisp),
        csx__spell: self::csx__spell(lisp),
        csx__given: self::csx__given(lisp),
        csx__reversed__prefix: self::csx__reversed__prefix(lisp),
        csx__hash: self::csx__hash(lisp),
        csx__h: self::csx__h(lisp),
        csx__symbols: self::csx__symbols(lisp),
        csx__tree: self::csx__tree(lisp),
        csx__enter: self::csx__enter(lisp),
        csx__branches: self::csx__branches(lisp),
        csx__passed: self::csx__passed(lisp),
        csx__is__left: self::csx__is__left(lisp),
        csx__node: self::csx__node(lisp),
        csx__admit: self::csx__admit(lisp),
        csx__loader: self::csx__loader(lisp),
        csx__other: self::csx__other(lisp),
        csx__name__all: self::csx__name__all(lisp),
        csx__put__text: self::csx__put__text(lisp),
        csx__write__char: self::csx__write__char(lisp),
        csx__put__integer: self::csx__put__integer(lisp),
        csx__neg: self::csx__neg(lisp),
        csx__put__one: self::csx__put__one(lisp),
        csx__put: self::csx__put(lisp),
        csx__indent: self::csx__indent(lisp),
        csx__depth: self::csx__depth(lisp),
        csx__put__contents: self::csx__put__contents(lisp),
        csx__is__text: self::csx__is__text(lisp),
        csx__put__literal: self::csx__put__literal(lisp),
        csx__text__call: self::csx__text__call(lisp),
        csx__parts: self::csx__parts(lisp),
        csx__part__count: self::csx__part__count(lisp),
        csx__put__call: self::csx__put__call(lisp),
        csx__put__items: self::csx__put__items(lisp),
        csx__put__value: self::csx__put__value(lisp),
        csx__put__method: self::csx__put__method(lisp),
        csx__kind: self::csx__kind(lisp),
        csx__waiting: self::csx__waiting(lisp),
        csx__put__item: self::csx__put__item(lisp),
        csx__external: self::csx__external(lisp),
        csx__public: self::csx__public(lisp),
        csx__put__table: self::csx__put__table(lisp),
        csx__count: self::csx__count(lisp),
        csx__first: self::csx__first(lisp),
        csx___percent__percent__percent_: self::csx___percent__percent__percent_(lisp),
        csx__default__module__name: self::csx__default__module__name(lisp),
        csx__path: self::csx__path(lisp),
    };
    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[
        Symbols::form_1,
        Symbols::form_2,
        Symbols::form_3,
        Symbols::form_4,
        Symbols::form_5,
        Symbols::form_6,
        Symbols::form_7,
        Symbols::form_8,
        Symbols::form_9,
        Symbols::form_10,
        Symbols::form_11,
        Symbols::form_12,
        Symbols::form_13,
        Symbols::form_14,
        Symbols::form_15,
        Symbols::form_16,
        Symbols::form_17,
        Symbols::form_18,
        Symbols::form_19,
        Symbols::form_20,
        Symbols::form_21,
        Symbols::form_22,
        Symbols::form_23,
        Symbols::form_24,
        Symbols::form_25,
        Symbols::form_26,
        Symbols::form_27,
        Symbols::form_28,
        Symbols::form_29,
        Symbols::form_30,
        Symbols::form_31,
        Symbols::form_32,
        Symbols::form_33,
        Symbols::form_34,
        Symbols::form_35,
        Symbols::form_36,
        Symbols::form_37,
        Symbols::form_38,
        Symbols::form_39,
        Symbols::form_40,
        Symbols::form_41,
        Symbols::form_42,
        Symbols::form_43,
        Symbols::form_44,
        Symbols::form_45,
        Symbols::form_46,
        Symbols::form_47,
        Symbols::form_48,
        Symbols::form_49,
        Symbols::form_50,
        Symbols::form_51,
        Symbols::form_52,
        Symbols::form_53,
        Symbols::form_54,
        Symbols::form_55,
        Symbols::form_56,
        Symbols::form_57,
        Symbols::form_58,
        Symbols::form_59,
        Symbols::form_60,
        Symbols::form_61,
        Symbols::form_62,
        Symbols::form_63,
        Symbols::form_64,
        Symbols::form_65,
        Symbols::form_66,
        Symbols::form_67,
        Symbols::form_68,
        Symbols::form_69,
        Symbols::form_70,
        Symbols::form_71,
        Symbols::form_72,
        Symbols::form_73,
        Symbols::form_74,
        Symbols::form_75,
        Symbols::form_76,
        Symbols::form_77,
        Symbols::form_78,
        Symbols::form_79,
        Symbols::form_80,
        Symbols::form_81,
        Symbols::form_82,
        Symbols::form_83,
        Symbols::form_84,
        Symbols::form_85,
        Symbols::form_86,
        Symbols::form_87,
        Symbols::form_88,
        Symbols::form_89,
        Symbols::form_90,
        Symbols::form_91,
        Symbols::form_92,
        Symbols::form_93,
        Symbols::form_94,
        Symbols::form_95,
        Symbols::form_96,
        Symbols::form_97,
        Symbols::form_98,
        Symbols::form_99,
        Symbols::form_100,
        Symbols::form_101,
        Symbols::form_102,
        Symbols::form_103,
        Symbols::form_104,
        Symbols::form_105,
        Symbols::form_106,
        Symbols::form_107,
        Symbols::form_108,
        Symbols::form_109,
        Symbols::form_110,
        Symbols::form_111,
        Symbols::form_112,
    ];
    Dialect::Csx.eval_program(lisp, forms.iter().map(|form| form(&symbols, lisp)))
}

#[allow(non_snake_case)]
fn csx__define(lisp: &Lisp) -> Value {
    lisp.symbol("define")
}

#[allow(non_snake_case)]
fn csx__list(lisp: &Lisp) -> Value {
    lisp.symbol("list")
}

#[allow(non_snake_case)]
fn csx__lambda(lisp: &Lisp) -> Value {
    lisp.symbol("lambda")
}

#[allow(non_snake_case)]
fn csx__items(lisp: &Lisp) -> Value {
    lisp.symbol("items")
}

#[allow(non_snake_case)]
fn csx__cadr(lisp: &Lisp) -> Value {
    lisp.symbol("cadr")
}

#[allow(non_snake_case)]
fn csx__p(lisp: &Lisp) -> Value {
    lisp.symbol("p")
}

#[allow(non_snake_case)]
fn csx__car(lisp: &Lisp) -> Value {
    lisp.symbol("car")
}

#[allow(non_snake_case)]
fn csx__cdr(lisp: &Lisp) -> Value {
    lisp.symbol("cdr")
}

#[allow(non_snake_case)]
fn csx__push(lisp: &Lisp) -> Value {
    lisp.symbol("push")
}

#[allow(non_snake_case)]
fn csx__x(lisp: &Lisp) -> Value {
    lisp.symbol("x")
}

#[allow(non_snake_case)]
fn csx__place(lisp: &Lisp) -> Value {
    lisp.symbol("place")
}

#[allow(non_snake_case)]
fn csx__set__car_excl_(lisp: &Lisp) -> Value {
    lisp.symbol("set-car!")
}

#[allow(non_snake_case)]
fn csx__cons(lisp: &Lisp) -> Value {
    lisp.symbol("cons")
}

#[allow(non_snake_case)]
fn csx__is_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("is?")
}

#[allow(non_snake_case)]
fn csx__name(lisp: &Lisp) -> Value {
    lisp.symbol("name")
}

#[allow(non_snake_case)]
fn csx__eqv_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("eqv?")
}

#[allow(non_snake_case)]
fn csx__type(lisp: &Lisp) -> Value {
    lisp.symbol("type")
}

#[allow(non_snake_case)]
fn csx__symbol_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("symbol?")
}

#[allow(non_snake_case)]
fn csx__quote(lisp: &Lisp) -> Value {
    lisp.symbol("quote")
}

#[allow(non_snake_case)]
fn csx__symbol(lisp: &Lisp) -> Value {
    lisp.symbol("symbol")
}

#[allow(non_snake_case)]
fn csx__onto(lisp: &Lisp) -> Value {
    lisp.symbol("onto")
}

#[allow(non_snake_case)]
fn csx__xs(lisp: &Lisp) -> Value {
    lisp.symbol("xs")
}

#[allow(non_snake_case)]
fn csx__tail(lisp: &Lisp) -> Value {
    lisp.symbol("tail")
}

#[allow(non_snake_case)]
fn csx__if(lisp: &Lisp) -> Value {
    lisp.symbol("if")
}

#[allow(non_snake_case)]
fn csx__reverse(lisp: &Lisp) -> Value {
    lisp.symbol("reverse")
}

#[allow(non_snake_case)]
fn csx__member_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("member?")
}

#[allow(non_snake_case)]
fn csx__assoc(lisp: &Lisp) -> Value {
    lisp.symbol("assoc")
}

#[allow(non_snake_case)]
fn csx__each(lisp: &Lisp) -> Value {
    lisp.symbol("each")
}

#[allow(non_snake_case)]
fn csx__f(lisp: &Lisp) -> Value {
    lisp.symbol("f")
}

#[allow(non_snake_case)]
fn csx__begin(lisp: &Lisp) -> Value {
    lisp.symbol("begin")
}

#[allow(non_snake_case)]
fn csx__all_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("all?")
}

#[allow(non_snake_case)]
fn csx__pair(lisp: &Lisp) -> Value {
    lisp.symbol("pair")
}

#[allow(non_snake_case)]
fn csx__bytes__before(lisp: &Lisp) -> Value {
    lisp.symbol("bytes-before")
}

#[allow(non_snake_case)]
fn csx__s(lisp: &Lisp) -> Value {
    lisp.symbol("s")
}

#[allow(non_snake_case)]
fn csx__i(lisp: &Lisp) -> Value {
    lisp.symbol("i")
}

#[allow(non_snake_case)]
fn csx___plus_(lisp: &Lisp) -> Value {
    lisp.symbol("+")
}

#[allow(non_snake_case)]
fn csx__bytes(lisp: &Lisp) -> Value {
    lisp.symbol("bytes")
}

#[allow(non_snake_case)]
fn csx__len(lisp: &Lisp) -> Value {
    lisp.symbol("len")
}

#[allow(non_snake_case)]
fn csx__join(lisp: &Lisp) -> Value {
    lisp.symbol("join")
}

#[allow(non_snake_case)]
fn csx__a(lisp: &Lisp) -> Value {
    lisp.symbol("a")
}

#[allow(non_snake_case)]
fn csx__b(lisp: &Lisp) -> Value {
    lisp.symbol("b")
}

#[allow(non_snake_case)]
fn csx__str(lisp: &Lisp) -> Value {
    lisp.symbol("str")
}

#[allow(non_snake_case)]
fn csx__digit_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("digit?")
}

#[allow(non_snake_case)]
fn csx__c(lisp: &Lisp) -> Value {
    lisp.symbol("c")
}

#[allow(non_snake_case)]
fn csx___less_(lisp: &Lisp) -> Value {
    lisp.symbol("<")
}

#[allow(non_snake_case)]
fn csx__alphanumeric_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("alphanumeric?")
}

#[allow(non_snake_case)]
fn csx__hex(lisp: &Lisp) -> Value {
    lisp.symbol("hex")
}

#[allow(non_snake_case)]
fn csx__n(lisp: &Lisp) -> Value {
    lisp.symbol("n")
}

#[allow(non_snake_case)]
fn csx__div(lisp: &Lisp) -> Value {
    lisp.symbol("div")
}

#[allow(non_snake_case)]
fn csx__mod(lisp: &Lisp) -> Value {
    lisp.symbol("mod")
}

#[allow(non_snake_case)]
fn csx__utf__8_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("utf-8?")
}

#[allow(non_snake_case)]
fn csx__cs(lisp: &Lisp) -> Value {
    lisp.symbol("cs")
}

#[allow(non_snake_case)]
fn csx__low(lisp: &Lisp) -> Value {
    lisp.symbol("low")
}

#[allow(non_snake_case)]
fn csx__high(lisp: &Lisp) -> Value {
    lisp.symbol("high")
}

#[allow(non_snake_case)]
fn csx___more_(lisp: &Lisp) -> Value {
    lisp.symbol(">")
}

#[allow(non_snake_case)]
fn csx__fail(lisp: &Lisp) -> Value {
    lisp.symbol("fail")
}

#[allow(non_snake_case)]
fn csx__problem(lisp: &Lisp) -> Value {
    lisp.symbol("problem")
}

#[allow(non_snake_case)]
fn csx__culprit(lisp: &Lisp) -> Value {
    lisp.symbol("culprit")
}

#[allow(non_snake_case)]
fn csx__defined_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("defined?")
}

#[allow(non_snake_case)]
fn csx__refuse(lisp: &Lisp) -> Value {
    lisp.symbol("refuse")
}

#[allow(non_snake_case)]
fn csx__eval(lisp: &Lisp) -> Value {
    lisp.symbol("eval")
}

#[allow(non_snake_case)]
fn csx__next__byte(lisp: &Lisp) -> Value {
    lisp.symbol("next-byte")
}

#[allow(non_snake_case)]
fn csx__read__char(lisp: &Lisp) -> Value {
    lisp.symbol("read-char")
}

#[allow(non_snake_case)]
fn csx__input(lisp: &Lisp) -> Value {
    lisp.symbol("input")
}

#[allow(non_snake_case)]
fn csx__skip(lisp: &Lisp) -> Value {
    lisp.symbol("skip")
}

#[allow(non_snake_case)]
fn csx__taken(lisp: &Lisp) -> Value {
    lisp.symbol("taken")
}

#[allow(non_snake_case)]
fn csx__set__cdr_excl_(lisp: &Lisp) -> Value {
    lisp.symbol("set-cdr!")
}

#[allow(non_snake_case)]
fn csx__chunks(lisp: &Lisp) -> Value {
    lisp.symbol("chunks")
}

#[allow(non_snake_case)]
fn csx__chunk(lisp: &Lisp) -> Value {
    lisp.symbol("chunk")
}

#[allow(non_snake_case)]
fn csx__seal(lisp: &Lisp) -> Value {
    lisp.symbol("seal")
}

#[allow(non_snake_case)]
fn csx__keep(lisp: &Lisp) -> Value {
    lisp.symbol("keep")
}

#[allow(non_snake_case)]
fn csx__replay(lisp: &Lisp) -> Value {
    lisp.symbol("replay")
}

#[allow(non_snake_case)]
fn csx__advance(lisp: &Lisp) -> Value {
    lisp.symbol("advance")
}

#[allow(non_snake_case)]
fn csx__skip__line(lisp: &Lisp) -> Value {
    lisp.symbol("skip-line")
}

#[allow(non_snake_case)]
fn csx__peek(lisp: &Lisp) -> Value {
    lisp.symbol("peek")
}

#[allow(non_snake_case)]
fn csx__read__token(lisp: &Lisp) -> Value {
    lisp.symbol("read-token")
}

#[allow(non_snake_case)]
fn csx__seen(lisp: &Lisp) -> Value {
    lisp.symbol("seen")
}

#[allow(non_snake_case)]
fn csx__read__hex(lisp: &Lisp) -> Value {
    lisp.symbol("read-hex")
}

#[allow(non_snake_case)]
fn csx__read__escape(lisp: &Lisp) -> Value {
    lisp.symbol("read-escape")
}

#[allow(non_snake_case)]
fn csx__known(lisp: &Lisp) -> Value {
    lisp.symbol("known")
}

#[allow(non_snake_case)]
fn csx___star_(lisp: &Lisp) -> Value {
    lisp.symbol("*")
}

#[allow(non_snake_case)]
fn csx__read__string(lisp: &Lisp) -> Value {
    lisp.symbol("read-string")
}

#[allow(non_snake_case)]
fn csx__integer(lisp: &Lisp) -> Value {
    lisp.symbol("integer")
}

#[allow(non_snake_case)]
fn csx__sign(lisp: &Lisp) -> Value {
    lisp.symbol("sign")
}

#[allow(non_snake_case)]
fn csx__dot(lisp: &Lisp) -> Value {
    lisp.symbol("dot")
}

#[allow(non_snake_case)]
fn csx__atom(lisp: &Lisp) -> Value {
    lisp.symbol("atom")
}

#[allow(non_snake_case)]
fn csx__read__item(lisp: &Lisp) -> Value {
    lisp.symbol("read-item")
}

#[allow(non_snake_case)]
fn csx__read__list(lisp: &Lisp) -> Value {
    lisp.symbol("read-list")
}

#[allow(non_snake_case)]
fn csx__read(lisp: &Lisp) -> Value {
    lisp.symbol("read")
}

#[allow(non_snake_case)]
fn csx__read__first(lisp: &Lisp) -> Value {
    lisp.symbol("read-first")
}

#[allow(non_snake_case)]
fn csx__start(lisp: &Lisp) -> Value {
    lisp.symbol("start")
}

#[allow(non_snake_case)]
fn csx___x23__excl_(lisp: &Lisp) -> Value {
    lisp.symbol("#!")
}

#[allow(non_snake_case)]
fn csx___x23__excl__slash_(lisp: &Lisp) -> Value {
    lisp.symbol("#!/")
}

#[allow(non_snake_case)]
fn csx___x23__excl_csx(lisp: &Lisp) -> Value {
    lisp.symbol("#!csx")
}

#[allow(non_snake_case)]
fn csx__each__form(lisp: &Lisp) -> Value {
    lisp.symbol("each-form")
}

#[allow(non_snake_case)]
fn csx__word_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("word?")
}

#[allow(non_snake_case)]
fn csx__identifier_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("identifier?")
}

#[allow(non_snake_case)]
fn csx___under_(lisp: &Lisp) -> Value {
    lisp.symbol("_")
}

#[allow(non_snake_case)]
fn csx__Self(lisp: &Lisp) -> Value {
    lisp.symbol("Self")
}

#[allow(non_snake_case)]
fn csx__abstract(lisp: &Lisp) -> Value {
    lisp.symbol("abstract")
}

#[allow(non_snake_case)]
fn csx__as(lisp: &Lisp) -> Value {
    lisp.symbol("as")
}

#[allow(non_snake_case)]
fn csx__async(lisp: &Lisp) -> Value {
    lisp.symbol("async")
}

#[allow(non_snake_case)]
fn csx__await(lisp: &Lisp) -> Value {
    lisp.symbol("await")
}

#[allow(non_snake_case)]
fn csx__become(lisp: &Lisp) -> Value {
    lisp.symbol("become")
}

#[allow(non_snake_case)]
fn csx__box(lisp: &Lisp) -> Value {
    lisp.symbol("box")
}

#[allow(non_snake_case)]
fn csx__break(lisp: &Lisp) -> Value {
    lisp.symbol("break")
}

#[allow(non_snake_case)]
fn csx__const(lisp: &Lisp) -> Value {
    lisp.symbol("const")
}

#[allow(non_snake_case)]
fn csx__continue(lisp: &Lisp) -> Value {
    lisp.symbol("continue")
}

#[allow(non_snake_case)]
fn csx__crate(lisp: &Lisp) -> Value {
    lisp.symbol("crate")
}

#[allow(non_snake_case)]
fn csx__do(lisp: &Lisp) -> Value {
    lisp.symbol("do")
}

#[allow(non_snake_case)]
fn csx__dyn(lisp: &Lisp) -> Value {
    lisp.symbol("dyn")
}

#[allow(non_snake_case)]
fn csx__else(lisp: &Lisp) -> Value {
    lisp.symbol("else")
}

#[allow(non_snake_case)]
fn csx__enum(lisp: &Lisp) -> Value {
    lisp.symbol("enum")
}

#[allow(non_snake_case)]
fn csx__extern(lisp: &Lisp) -> Value {
    lisp.symbol("extern")
}

#[allow(non_snake_case)]
fn csx__false(lisp: &Lisp) -> Value {
    lisp.symbol("false")
}

#[allow(non_snake_case)]
fn csx__final(lisp: &Lisp) -> Value {
    lisp.symbol("final")
}

#[allow(non_snake_case)]
fn csx__fn(lisp: &Lisp) -> Value {
    lisp.symbol("fn")
}

#[allow(non_snake_case)]
fn csx__for(lisp: &Lisp) -> Value {
    lisp.symbol("for")
}

#[allow(non_snake_case)]
fn csx__gen(lisp: &Lisp) -> Value {
    lisp.symbol("gen")
}

#[allow(non_snake_case)]
fn csx__impl(lisp: &Lisp) -> Value {
    lisp.symbol("impl")
}

#[allow(non_snake_case)]
fn csx__in(lisp: &Lisp) -> Value {
    lisp.symbol("in")
}

#[allow(non_snake_case)]
fn csx__let(lisp: &Lisp) -> Value {
    lisp.symbol("let")
}

#[allow(non_snake_case)]
fn csx__loop(lisp: &Lisp) -> Value {
    lisp.symbol("loop")
}

#[allow(non_snake_case)]
fn csx__macro(lisp: &Lisp) -> Value {
    lisp.symbol("macro")
}

#[allow(non_snake_case)]
fn csx__match(lisp: &Lisp) -> Value {
    lisp.symbol("match")
}

#[allow(non_snake_case)]
fn csx__move(lisp: &Lisp) -> Value {
    lisp.symbol("move")
}

#[allow(non_snake_case)]
fn csx__mut(lisp: &Lisp) -> Value {
    lisp.symbol("mut")
}

#[allow(non_snake_case)]
fn csx__override(lisp: &Lisp) -> Value {
    lisp.symbol("override")
}

#[allow(non_snake_case)]
fn csx__priv(lisp: &Lisp) -> Value {
    lisp.symbol("priv")
}

#[allow(non_snake_case)]
fn csx__pub(lisp: &Lisp) -> Value {
    lisp.symbol("pub")
}

#[allow(non_snake_case)]
fn csx__ref(lisp: &Lisp) -> Value {
    lisp.symbol("ref")
}

#[allow(non_snake_case)]
fn csx__return(lisp: &Lisp) -> Value {
    lisp.symbol("return")
}

#[allow(non_snake_case)]
fn csx__self(lisp: &Lisp) -> Value {
    lisp.symbol("self")
}

#[allow(non_snake_case)]
fn csx__static(lisp: &Lisp) -> Value {
    lisp.symbol("static")
}

#[allow(non_snake_case)]
fn csx__struct(lisp: &Lisp) -> Value {
    lisp.symbol("struct")
}

#[allow(non_snake_case)]
fn csx__super(lisp: &Lisp) -> Value {
    lisp.symbol("super")
}

#[allow(non_snake_case)]
fn csx__trait(lisp: &Lisp) -> Value {
    lisp.symbol("trait")
}

#[allow(non_snake_case)]
fn csx__true(lisp: &Lisp) -> Value {
    lisp.symbol("true")
}

#[allow(non_snake_case)]
fn csx__try(lisp: &Lisp) -> Value {
    lisp.symbol("try")
}

#[allow(non_snake_case)]
fn csx__typeof(lisp: &Lisp) -> Value {
    lisp.symbol("typeof")
}

#[allow(non_snake_case)]
fn csx__unsafe(lisp: &Lisp) -> Value {
    lisp.symbol("unsafe")
}

#[allow(non_snake_case)]
fn csx__unsized(lisp: &Lisp) -> Value {
    lisp.symbol("unsized")
}

#[allow(non_snake_case)]
fn csx__use(lisp: &Lisp) -> Value {
    lisp.symbol("use")
}

#[allow(non_snake_case)]
fn csx__virtual(lisp: &Lisp) -> Value {
    lisp.symbol("virtual")
}

#[allow(non_snake_case)]
fn csx__where(lisp: &Lisp) -> Value {
    lisp.symbol("where")
}

#[allow(non_snake_case)]
fn csx__while(lisp: &Lisp) -> Value {
    lisp.symbol("while")
}

#[allow(non_snake_case)]
fn csx__yield(lisp: &Lisp) -> Value {
    lisp.symbol("yield")
}

#[allow(non_snake_case)]
fn csx__path_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("path?")
}

#[allow(non_snake_case)]
fn csx__segment(lisp: &Lisp) -> Value {
    lisp.symbol("segment")
}

#[allow(non_snake_case)]
fn csx__is__valid(lisp: &Lisp) -> Value {
    lisp.symbol("is-valid")
}

#[allow(non_snake_case)]
fn csx__text(lisp: &Lisp) -> Value {
    lisp.symbol("text")
}

#[allow(non_snake_case)]
fn csx__test(lisp: &Lisp) -> Value {
    lisp.symbol("test")
}

#[allow(non_snake_case)]
fn csx__byte_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("byte?")
}

#[allow(non_snake_case)]
fn csx__int(lisp: &Lisp) -> Value {
    lisp.symbol("int")
}

#[allow(non_snake_case)]
fn csx__image_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("image?")
}

#[allow(non_snake_case)]
fn csx__file__name_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("file-name?")
}

#[allow(non_snake_case)]
fn csx___dot__dot_(lisp: &Lisp) -> Value {
    lisp.symbol("..")
}

#[allow(non_snake_case)]
fn csx__fit_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("fit?")
}

#[allow(non_snake_case)]
fn csx__tests(lisp: &Lisp) -> Value {
    lisp.symbol("tests")
}

#[allow(non_snake_case)]
fn csx__next(lisp: &Lisp) -> Value {
    lisp.symbol("next")
}

#[allow(non_snake_case)]
fn csx__valid_quest_(lisp: &Lisp) -> Value {
    lisp.symbol("valid?")
}

#[allow(non_snake_case)]
fn csx__prefix(lisp: &Lisp) -> Value {
    lisp.symbol("prefix")
}

#[allow(non_snake_case)]
fn csx__module__name(lisp: &Lisp) -> Value {
    lisp.symbol("module-name")
}

#[allow(non_snake_case)]
fn csx__declare__char(lisp: &Lisp) -> Value {
    lisp.symbol("declare-char")
}

#[allow(non_snake_case)]
fn csx__declare__name(lisp: &Lisp) -> Value {
    lisp.symbol("declare-name")
}

#[allow(non_snake_case)]
fn csx__module__source(lisp: &Lisp) -> Value {
    lisp.symbol("module-source")
}

#[allow(non_snake_case)]
fn csx__module__header(lisp: &Lisp) -> Value {
    lisp.symbol("module-header")
}

#[allow(non_snake_case)]
fn csx__additional__headers(lisp: &Lisp) -> Value {
    lisp.symbol("additional-headers")
}

#[allow(non_snake_case)]
fn csx__public__symbols(lisp: &Lisp) -> Value {
    lisp.symbol("public-symbols")
}

#[allow(non_snake_case)]
fn csx__external__symbols(lisp: &Lisp) -> Value {
    lisp.symbol("external-symbols")
}

#[allow(non_snake_case)]
fn csx__settings(lisp: &Lisp) -> Value {
    lisp.symbol("settings")
}

#[allow(non_snake_case)]
fn csx__images(lisp: &Lisp) -> Value {
    lisp.symbol("images")
}

#[allow(non_snake_case)]
fn csx__declared(lisp: &Lisp) -> Value {
    lisp.symbol("declared")
}

#[allow(non_snake_case)]
fn csx__setting(lisp: &Lisp) -> Value {
    lisp.symbol("setting")
}

#[allow(non_snake_case)]
fn csx__found(lisp: &Lisp) -> Value {
    lisp.symbol("found")
}

#[allow(non_snake_case)]
fn csx__configure(lisp: &Lisp) -> Value {
    lisp.symbol("configure")
}

#[allow(non_snake_case)]
fn csx__escape(lisp: &Lisp) -> Value {
    lisp.symbol("escape")
}

#[allow(non_snake_case)]
fn csx__mangle(lisp: &Lisp) -> Value {
    lisp.symbol("mangle")
}

#[allow(non_snake_case)]
fn csx__done(lisp: &Lisp) -> Value {
    lisp.symbol("done")
}

#[allow(non_snake_case)]
fn csx__spell(lisp: &Lisp) -> Value {
    lisp.symbol("spell")
}

#[allow(non_snake_case)]
fn csx__given(lisp: &Lisp) -> Value {
    lisp.symbol("given")
}

#[allow(non_snake_case)]
fn csx__reversed__prefix(lisp: &Lisp) -> Value {
    lisp.symbol("reversed-prefix")
}

#[allow(non_snake_case)]
fn csx__hash(lisp: &Lisp) -> Value {
    lisp.symbol("hash")
}

#[allow(non_snake_case)]
fn csx__h(lisp: &Lisp) -> Value {
    lisp.symbol("h")
}

#[allow(non_snake_case)]
fn csx__symbols(lisp: &Lisp) -> Value {
    lisp.symbol("symbols")
}

#[allow(non_snake_case)]
fn csx__tree(lisp: &Lisp) -> Value {
    lisp.symbol("tree")
}

#[allow(non_snake_case)]
fn csx__enter(lisp: &Lisp) -> Value {
    lisp.symbol("enter")
}

#[allow(non_snake_case)]
fn csx__branches(lisp: &Lisp) -> Value {
    lisp.symbol("branches")
}

#[allow(non_snake_case)]
fn csx__passed(lisp: &Lisp) -> Value {
    lisp.symbol("passed")
}

#[allow(non_snake_case)]
fn csx__is__left(lisp: &Lisp) -> Value {
    lisp.symbol("is-left")
}

#[allow(non_snake_case)]
fn csx__node(lisp: &Lisp) -> Value {
    lisp.symbol("node")
}

#[allow(non_snake_case)]
fn csx__admit(lisp: &Lisp) -> Value {
    lisp.symbol("admit")
}

#[allow(non_snake_case)]
fn csx__loader(lisp: &Lisp) -> Value {
    lisp.symbol("loader")
}

#[allow(non_snake_case)]
fn csx__other(lisp: &Lisp) -> Value {
    lisp.symbol("other")
}

#[allow(non_snake_case)]
fn csx__name__all(lisp: &Lisp) -> Value {
    lisp.symbol("name-all")
}

#[allow(non_snake_case)]
fn csx__put__text(lisp: &Lisp) -> Value {
    lisp.symbol("put-text")
}

#[allow(non_snake_case)]
fn csx__write__char(lisp: &Lisp) -> Value {
    lisp.symbol("write-char")
}

#[allow(non_snake_case)]
fn csx__put__integer(lisp: &Lisp) -> Value {
    lisp.symbol("put-integer")
}

#[allow(non_snake_case)]
fn csx__neg(lisp: &Lisp) -> Value {
    lisp.symbol("neg")
}

#[allow(non_snake_case)]
fn csx__put__one(lisp: &Lisp) -> Value {
    lisp.symbol("put-one")
}

#[allow(non_snake_case)]
fn csx__put(lisp: &Lisp) -> Value {
    lisp.symbol("put")
}

#[allow(non_snake_case)]
fn csx__indent(lisp: &Lisp) -> Value {
    lisp.symbol("indent")
}

#[allow(non_snake_case)]
fn csx__depth(lisp: &Lisp) -> Value {
    lisp.symbol("depth")
}

#[allow(non_snake_case)]
fn csx__put__contents(lisp: &Lisp) -> Value {
    lisp.symbol("put-contents")
}

#[allow(non_snake_case)]
fn csx__is__text(lisp: &Lisp) -> Value {
    lisp.symbol("is-text")
}

#[allow(non_snake_case)]
fn csx__put__literal(lisp: &Lisp) -> Value {
    lisp.symbol("put-literal")
}

#[allow(non_snake_case)]
fn csx__text__call(lisp: &Lisp) -> Value {
    lisp.symbol("text-call")
}

#[allow(non_snake_case)]
fn csx__parts(lisp: &Lisp) -> Value {
    lisp.symbol("parts")
}

#[allow(non_snake_case)]
fn csx__part__count(lisp: &Lisp) -> Value {
    lisp.symbol("part-count")
}

#[allow(non_snake_case)]
fn csx__put__call(lisp: &Lisp) -> Value {
    lisp.symbol("put-call")
}

#[allow(non_snake_case)]
fn csx__put__items(lisp: &Lisp) -> Value {
    lisp.symbol("put-items")
}

#[allow(non_snake_case)]
fn csx__put__value(lisp: &Lisp) -> Value {
    lisp.symbol("put-value")
}

#[allow(non_snake_case)]
fn csx__put__method(lisp: &Lisp) -> Value {
    lisp.symbol("put-method")
}

#[allow(non_snake_case)]
fn csx__kind(lisp: &Lisp) -> Value {
    lisp.symbol("kind")
}

#[allow(non_snake_case)]
fn csx__waiting(lisp: &Lisp) -> Value {
    lisp.symbol("waiting")
}

#[allow(non_snake_case)]
fn csx__put__item(lisp: &Lisp) -> Value {
    lisp.symbol("put-item")
}

#[allow(non_snake_case)]
fn csx__external(lisp: &Lisp) -> Value {
    lisp.symbol("external")
}

#[allow(non_snake_case)]
fn csx__public(lisp: &Lisp) -> Value {
    lisp.symbol("public")
}

#[allow(non_snake_case)]
fn csx__put__table(lisp: &Lisp) -> Value {
    lisp.symbol("put-table")
}

#[allow(non_snake_case)]
fn csx__count(lisp: &Lisp) -> Value {
    lisp.symbol("count")
}

#[allow(non_snake_case)]
fn csx__first(lisp: &Lisp) -> Value {
    lisp.symbol("first")
}

#[allow(non_snake_case)]
fn csx___percent__percent__percent_(lisp: &Lisp) -> Value {
    lisp.symbol("%%%")
}

#[allow(non_snake_case)]
fn csx__default__module__name(lisp: &Lisp) -> Value {
    lisp.symbol("default-module-name")
}

#[allow(non_snake_case)]
fn csx__path(lisp: &Lisp) -> Value {
    lisp.symbol("path")
}

#[allow(dead_code, non_snake_case)]
struct Symbols {
    csx__define: Value,
    csx__list: Value,
    csx__lambda: Value,
    csx__items: Value,
    csx__cadr: Value,
    csx__p: Value,
    csx__car: Value,
    csx__cdr: Value,
    csx__push: Value,
    csx__x: Value,
    csx__place: Value,
    csx__set__car_excl_: Value,
    csx__cons: Value,
    csx__is_quest_: Value,
    csx__name: Value,
    csx__eqv_quest_: Value,
    csx__type: Value,
    csx__symbol_quest_: Value,
    csx__quote: Value,
    csx__symbol: Value,
    csx__onto: Value,
    csx__xs: Value,
    csx__tail: Value,
    csx__if: Value,
    csx__reverse: Value,
    csx__member_quest_: Value,
    csx__assoc: Value,
    csx__each: Value,
    csx__f: Value,
    csx__begin: Value,
    csx__all_quest_: Value,
    csx__pair: Value,
    csx__bytes__before: Value,
    csx__s: Value,
    csx__i: Value,
    csx___plus_: Value,
    csx__bytes: Value,
    csx__len: Value,
    csx__join: Value,
    csx__a: Value,
    csx__b: Value,
    csx__str: Value,
    csx__digit_quest_: Value,
    csx__c: Value,
    csx___less_: Value,
    csx__alphanumeric_quest_: Value,
    csx__hex: Value,
    csx__n: Value,
    csx__div: Value,
    csx__mod: Value,
    csx__utf__8_quest_: Value,
    csx__cs: Value,
    csx__low: Value,
    csx__high: Value,
    csx___more_: Value,
    csx__fail: Value,
    csx__problem: Value,
    csx__culprit: Value,
    csx__defined_quest_: Value,
    csx__refuse: Value,
    csx__eval: Value,
    csx__next__byte: Value,
    csx__read__char: Value,
    csx__input: Value,
    csx__skip: Value,
    csx__taken: Value,
    csx__set__cdr_excl_: Value,
    csx__chunks: Value,
    csx__chunk: Value,
    csx__seal: Value,
    csx__keep: Value,
    csx__replay: Value,
    csx__advance: Value,
    csx__skip__line: Value,
    csx__peek: Value,
    csx__read__token: Value,
    csx__seen: Value,
    csx__read__hex: Value,
    csx__read__escape: Value,
    csx__known: Value,
    csx___star_: Value,
    csx__read__string: Value,
    csx__integer: Value,
    csx__sign: Value,
    csx__dot: Value,
    csx__atom: Value,
    csx__read__item: Value,
    csx__read__list: Value,
    csx__read: Value,
    csx__read__first: Value,
    csx__start: Value,
    csx___x23__excl_: Value,
    csx___x23__excl__slash_: Value,
    csx___x23__excl_csx: Value,
    csx__each__form: Value,
    csx__word_quest_: Value,
    csx__identifier_quest_: Value,
    csx___under_: Value,
    csx__Self: Value,
    csx__abstract: Value,
    csx__as: Value,
    csx__async: Value,
    csx__await: Value,
    csx__become: Value,
    csx__box: Value,
    csx__break: Value,
    csx__const: Value,
    csx__continue: Value,
    csx__crate: Value,
    csx__do: Value,
    csx__dyn: Value,
    csx__else: Value,
    csx__enum: Value,
    csx__extern: Value,
    csx__false: Value,
    csx__final: Value,
    csx__fn: Value,
    csx__for: Value,
    csx__gen: Value,
    csx__impl: Value,
    csx__in: Value,
    csx__let: Value,
    csx__loop: Value,
    csx__macro: Value,
    csx__match: Value,
    csx__move: Value,
    csx__mut: Value,
    csx__override: Value,
    csx__priv: Value,
    csx__pub: Value,
    csx__ref: Value,
    csx__return: Value,
    csx__self: Value,
    csx__static: Value,
    csx__struct: Value,
    csx__super: Value,
    csx__trait: Value,
    csx__true: Value,
    csx__try: Value,
    csx__typeof: Value,
    csx__unsafe: Value,
    csx__unsized: Value,
    csx__use: Value,
    csx__virtual: Value,
    csx__where: Value,
    csx__while: Value,
    csx__yield: Value,
    csx__path_quest_: Value,
    csx__segment: Value,
    csx__is__valid: Value,
    csx__text: Value,
    csx__test: Value,
    csx__byte_quest_: Value,
    csx__int: Value,
    csx__image_quest_: Value,
    csx__file__name_quest_: Value,
    csx___dot__dot_: Value,
    csx__fit_quest_: Value,
    csx__tests: Value,
    csx__next: Value,
    csx__valid_quest_: Value,
    csx__prefix: Value,
    csx__module__name: Value,
    csx__declare__char: Value,
    csx__declare__name: Value,
    csx__module__source: Value,
    csx__module__header: Value,
    csx__additional__headers: Value,
    csx__public__symbols: Value,
    csx__external__symbols: Value,
    csx__settings: Value,
    csx__images: Value,
    csx__declared: Value,
    csx__setting: Value,
    csx__found: Value,
    csx__configure: Value,
    csx__escape: Value,
    csx__mangle: Value,
    csx__done: Value,
    csx__spell: Value,
    csx__given: Value,
    csx__reversed__prefix: Value,
    csx__hash: Value,
    csx__h: Value,
    csx__symbols: Value,
    csx__tree: Value,
    csx__enter: Value,
    csx__branches: Value,
    csx__passed: Value,
    csx__is__left: Value,
    csx__node: Value,
    csx__admit: Value,
    csx__loader: Value,
    csx__other: Value,
    csx__name__all: Value,
    csx__put__text: Value,
    csx__write__char: Value,
    csx__put__integer: Value,
    csx__neg: Value,
    csx__put__one: Value,
    csx__put: Value,
    csx__indent: Value,
    csx__depth: Value,
    csx__put__contents: Value,
    csx__is__text: Value,
    csx__put__literal: Value,
    csx__text__call: Value,
    csx__parts: Value,
    csx__part__count: Value,
    csx__put__call: Value,
    csx__put__items: Value,
    csx__put__value: Value,
    csx__put__method: Value,
    csx__kind: Value,
    csx__waiting: Value,
    csx__put__item: Value,
    csx__external: Value,
    csx__public: Value,
    csx__put__table: Value,
    csx__count: Value,
    csx__first: Value,
    csx___percent__percent__percent_: Value,
    csx__default__module__name: Value,
    csx__path: Value,
}

impl Symbols {
    fn form_1(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__list.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                self.csx__items.clone(),
                self.csx__items.clone(),
            ])?,
        ])
    }

    fn form_2(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__cadr.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__p.clone(),
                ])?,
                lisp.list([
                    self.csx__car.clone(),
                    lisp.list([
                        self.csx__cdr.clone(),
                        self.csx__p.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_3(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__push.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__place.clone(),
                ])?,
                lisp.list([
                    self.csx__set__car_excl_.clone(),
                    self.csx__place.clone(),
                    lisp.list([
                        self.csx__cons.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__place.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_4(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__is_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__name.clone(),
                ])?,
                lisp.list([
                    self.csx__eqv_quest_.clone(),
                    lisp.list([
                        self.csx__type.clone(),
                        self.csx__x.clone(),
                    ])?,
                    self.csx__name.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_5(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__symbol_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__eqv_quest_.clone(),
                    lisp.list([
                        self.csx__type.clone(),
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__quote.clone(),
                        self.csx__symbol.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_6(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__onto.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__xs.clone(),
                    self.csx__tail.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__xs.clone(),
                    lisp.list([
                        self.csx__onto.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__xs.clone(),
                        ])?,
                        lisp.list([
                            self.csx__cons.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__xs.clone(),
                            ])?,
                            self.csx__tail.clone(),
                        ])?,
                    ])?,
                    self.csx__tail.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_7(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__reverse.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__xs.clone(),
                ])?,
                lisp.list([
                    self.csx__onto.clone(),
                    self.csx__xs.clone(),
                    lisp.nil(),
                ])?,
            ])?,
        ])
    }

    fn form_8(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__member_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__xs.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__xs.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__eqv_quest_.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__xs.clone(),
                            ])?,
                        ])?,
                        lisp.value(1)?,
                        lisp.list([
                            self.csx__member_quest_.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__xs.clone(),
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_9(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__assoc.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__xs.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__xs.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__eqv_quest_.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__xs.clone(),
                                ])?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__xs.clone(),
                        ])?,
                        lisp.list([
                            self.csx__assoc.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__xs.clone(),
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_10(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__each.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__f.clone(),
                    self.csx__xs.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__xs.clone(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__f.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__xs.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__each.clone(),
                            self.csx__f.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__xs.clone(),
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_11(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__all_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__f.clone(),
                    self.csx__xs.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        self.csx__xs.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__pair.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__f.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__xs.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__all_quest_.clone(),
                            self.csx__f.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__xs.clone(),
                            ])?,
                        ])?,
                    ])?,
                    self.csx__xs.clone(),
                    lisp.nil(),
                    lisp.value(1)?,
                ])?,
            ])?,
        ])
    }

    fn form_12(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__bytes__before.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                    self.csx__i.clone(),
                    self.csx__tail.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__i.clone(),
                        lisp.value(0)?,
                    ])?,
                    self.csx__tail.clone(),
                    lisp.list([
                        self.csx__bytes__before.clone(),
                        self.csx__s.clone(),
                        lisp.list([
                            self.csx___plus_.clone(),
                            self.csx__i.clone(),
                            lisp.value(-1)?,
                        ])?,
                        lisp.list([
                            self.csx__cons.clone(),
                            lisp.list([
                                self.csx__s.clone(),
                                lisp.list([
                                    self.csx___plus_.clone(),
                                    self.csx__i.clone(),
                                    lisp.value(-1)?,
                                ])?,
                            ])?,
                            self.csx__tail.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_13(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__bytes.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                ])?,
                lisp.list([
                    self.csx__bytes__before.clone(),
                    self.csx__s.clone(),
                    lisp.list([
                        self.csx__len.clone(),
                        self.csx__s.clone(),
                    ])?,
                    lisp.nil(),
                ])?,
            ])?,
        ])
    }

    fn form_14(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__join.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__a.clone(),
                    self.csx__b.clone(),
                ])?,
                lisp.list([
                    self.csx__str.clone(),
                    lisp.list([
                        self.csx__bytes__before.clone(),
                        self.csx__a.clone(),
                        lisp.list([
                            self.csx__len.clone(),
                            self.csx__a.clone(),
                        ])?,
                        lisp.list([
                            self.csx__bytes.clone(),
                            self.csx__b.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_15(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__digit_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__c.clone(),
                ])?,
                lisp.list([
                    self.csx___less_.clone(),
                    lisp.value(47)?,
                    self.csx__c.clone(),
                    lisp.value(58)?,
                ])?,
            ])?,
        ])
    }

    fn form_16(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__alphanumeric_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__c.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___less_.clone(),
                        lisp.value(96)?,
                        self.csx__c.clone(),
                        lisp.value(123)?,
                    ])?,
                    lisp.value(1)?,
                    lisp.list([
                        self.csx___less_.clone(),
                        lisp.value(64)?,
                        self.csx__c.clone(),
                        lisp.value(91)?,
                    ])?,
                    lisp.value(1)?,
                    lisp.list([
                        self.csx__digit_quest_.clone(),
                        self.csx__c.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_17(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__hex.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__n.clone(),
                ])?,
                lisp.list([
                    self.csx__str.clone(),
                    lisp.list([
                        lisp.value("0123456789abcdef")?,
                        lisp.list([
                            self.csx__div.clone(),
                            self.csx__n.clone(),
                            lisp.value(16)?,
                        ])?,
                    ])?,
                    lisp.list([
                        lisp.value("0123456789abcdef")?,
                        lisp.list([
                            self.csx__mod.clone(),
                            self.csx__n.clone(),
                            lisp.value(16)?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_18(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__utf__8_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__cs.clone(),
                    self.csx__n.clone(),
                    self.csx__low.clone(),
                    self.csx__high.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__c.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        self.csx__cs.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.value(0)?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___more_.clone(),
                        self.csx__n.clone(),
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx___less_.clone(),
                            self.csx__low.clone(),
                            self.csx__c.clone(),
                            self.csx__high.clone(),
                        ])?,
                        lisp.list([
                            self.csx__utf__8_quest_.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__cs.clone(),
                            ])?,
                            lisp.list([
                                self.csx___plus_.clone(),
                                self.csx__n.clone(),
                                lisp.value(-1)?,
                            ])?,
                            lisp.value(127)?,
                            lisp.value(192)?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(0)?,
                    ])?,
                    lisp.value(1)?,
                    lisp.list([
                        self.csx___less_.clone(),
                        self.csx__c.clone(),
                        lisp.value(128)?,
                    ])?,
                    lisp.list([
                        self.csx__utf__8_quest_.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.value(0)?,
                        lisp.value(0)?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx___less_.clone(),
                        lisp.value(193)?,
                        self.csx__c.clone(),
                        lisp.value(245)?,
                    ])?,
                    lisp.list([
                        self.csx__utf__8_quest_.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx___less_.clone(),
                                self.csx__c.clone(),
                                lisp.value(224)?,
                            ])?,
                            lisp.value(1)?,
                            lisp.list([
                                self.csx___less_.clone(),
                                self.csx__c.clone(),
                                lisp.value(240)?,
                            ])?,
                            lisp.value(2)?,
                            lisp.value(3)?,
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__c.clone(),
                                lisp.value(224)?,
                            ])?,
                            lisp.value(159)?,
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__c.clone(),
                                lisp.value(240)?,
                            ])?,
                            lisp.value(143)?,
                            lisp.value(127)?,
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__c.clone(),
                                lisp.value(237)?,
                            ])?,
                            lisp.value(160)?,
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__c.clone(),
                                lisp.value(244)?,
                            ])?,
                            lisp.value(144)?,
                            lisp.value(192)?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_19(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__fail.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__problem.clone(),
                    self.csx__culprit.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__defined_quest_.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__refuse.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__refuse.clone(),
                        self.csx__problem.clone(),
                        self.csx__culprit.clone(),
                    ])?,
                    lisp.list([
                        self.csx__eval.clone(),
                        lisp.list([
                            self.csx__symbol.clone(),
                            self.csx__problem.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_20(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__next__byte.clone(),
            self.csx__read__char.clone(),
        ])
    }

    fn form_21(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__input.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.value(0)?,
            ])?,
        ])
    }

    fn form_22(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__skip.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__taken.clone(),
                    lisp.list([
                        self.csx__car.clone(),
                        self.csx__input.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__c.clone(),
                    lisp.list([
                        self.csx__next__byte.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__input.clone(),
                        ])?,
                        lisp.list([
                            self.csx__eqv_quest_.clone(),
                            self.csx__c.clone(),
                            lisp.value(10)?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__define.clone(),
                        self.csx__c.clone(),
                        lisp.list([
                            self.csx__next__byte.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a zero byte")?,
                        self.csx__c.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__set__cdr_excl_.clone(),
                    self.csx__input.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(13)?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__set__car_excl_.clone(),
                    self.csx__input.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__input.clone(),
                        ])?,
                        lisp.value(10)?,
                        self.csx__c.clone(),
                        self.csx__c.clone(),
                        lisp.value(0)?,
                    ])?,
                ])?,
                self.csx__taken.clone(),
            ])?,
        ])
    }

    fn form_23(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__chunks.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.nil(),
            ])?,
        ])
    }

    fn form_24(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__chunk.clone(),
            lisp.list([
                self.csx__cons.clone(),
                lisp.nil(),
                lisp.value(0)?,
            ])?,
        ])
    }

    fn form_25(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__seal.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__push.clone(),
                    lisp.list([
                        self.csx__symbol.clone(),
                        lisp.list([
                            self.csx__str.clone(),
                            lisp.list([
                                self.csx__reverse.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__chunk.clone(),
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                    self.csx__chunks.clone(),
                ])?,
                lisp.list([
                    self.csx__set__car_excl_.clone(),
                    self.csx__chunk.clone(),
                    lisp.nil(),
                ])?,
            ])?,
        ])
    }

    fn form_26(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__keep.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__c.clone(),
                ])?,
                lisp.list([
                    self.csx__push.clone(),
                    self.csx__c.clone(),
                    self.csx__chunk.clone(),
                ])?,
                lisp.list([
                    self.csx__set__cdr_excl_.clone(),
                    self.csx__chunk.clone(),
                    lisp.list([
                        self.csx__mod.clone(),
                        lisp.list([
                            self.csx___plus_.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__chunk.clone(),
                            ])?,
                            lisp.value(1)?,
                        ])?,
                        lisp.value(128)?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__chunk.clone(),
                        ])?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__seal.clone(),
                    ])?,
                ])?,
                self.csx__c.clone(),
            ])?,
        ])
    }

    fn form_27(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__replay.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__cs.clone(),
                    lisp.list([
                        self.csx__car.clone(),
                        self.csx__chunk.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__cs.clone(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__set__car_excl_.clone(),
                            self.csx__chunk.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__cs.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__cs.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__car.clone(),
                        self.csx__chunks.clone(),
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__set__car_excl_.clone(),
                            self.csx__chunk.clone(),
                            lisp.list([
                                self.csx__bytes.clone(),
                                lisp.list([
                                    self.csx__str.clone(),
                                    lisp.list([
                                        self.csx__car.clone(),
                                        lisp.list([
                                            self.csx__car.clone(),
                                            self.csx__chunks.clone(),
                                        ])?,
                                    ])?,
                                ])?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__set__car_excl_.clone(),
                            self.csx__chunks.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__chunks.clone(),
                                ])?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__replay.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_28(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__advance.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__keep.clone(),
                    lisp.list([
                        self.csx__skip.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_29(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__skip__line.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        lisp.list([
                            self.csx__skip.clone(),
                        ])?,
                        lisp.list([
                            self.csx__quote.clone(),
                            lisp.list([
                                lisp.value(0)?,
                                lisp.value(10)?,
                            ])?,
                        ])?,
                    ])?,
                    lisp.nil(),
                    lisp.list([
                        self.csx__skip__line.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_30(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__peek.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__c.clone(),
                    lisp.list([
                        self.csx__car.clone(),
                        self.csx__input.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(59)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__skip__line.clone(),
                        ])?,
                        lisp.list([
                            self.csx__peek.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx___less_.clone(),
                            self.csx__c.clone(),
                            lisp.value(33)?,
                        ])?,
                        lisp.list([
                            self.csx__member_quest_.clone(),
                            self.csx__c.clone(),
                            lisp.list([
                                self.csx__quote.clone(),
                                lisp.list([
                                    lisp.value(32)?,
                                    lisp.value(10)?,
                                    lisp.value(9)?,
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__skip.clone(),
                        ])?,
                        lisp.list([
                            self.csx__peek.clone(),
                        ])?,
                    ])?,
                    self.csx__c.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_31(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read__token.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__seen.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__c.clone(),
                    lisp.list([
                        self.csx__car.clone(),
                        self.csx__input.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx___less_.clone(),
                            self.csx__c.clone(),
                            lisp.value(60)?,
                        ])?,
                        lisp.list([
                            self.csx__member_quest_.clone(),
                            self.csx__c.clone(),
                            lisp.list([
                                self.csx__quote.clone(),
                                lisp.list([
                                    lisp.value(32)?,
                                    lisp.value(41)?,
                                    lisp.value(10)?,
                                    lisp.value(40)?,
                                    lisp.value(34)?,
                                    lisp.value(39)?,
                                    lisp.value(59)?,
                                    lisp.value(9)?,
                                    lisp.value(0)?,
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__c.clone(),
                                lisp.value(41)?,
                            ])?,
                            lisp.nil(),
                            lisp.list([
                                self.csx__keep.clone(),
                                lisp.value(32)?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__reverse.clone(),
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__read__token.clone(),
                        lisp.list([
                            self.csx__cons.clone(),
                            lisp.list([
                                self.csx__advance.clone(),
                            ])?,
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_32(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read__hex.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__c.clone(),
                    lisp.list([
                        self.csx__advance.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__digit_quest_.clone(),
                        self.csx__c.clone(),
                    ])?,
                    lisp.list([
                        self.csx___plus_.clone(),
                        self.csx__c.clone(),
                        lisp.value(-48)?,
                    ])?,
                    lisp.list([
                        self.csx___less_.clone(),
                        lisp.value(96)?,
                        self.csx__c.clone(),
                        lisp.value(103)?,
                    ])?,
                    lisp.list([
                        self.csx___plus_.clone(),
                        self.csx__c.clone(),
                        lisp.value(-87)?,
                    ])?,
                    lisp.list([
                        self.csx___less_.clone(),
                        lisp.value(64)?,
                        self.csx__c.clone(),
                        lisp.value(71)?,
                    ])?,
                    lisp.list([
                        self.csx___plus_.clone(),
                        self.csx__c.clone(),
                        lisp.value(-55)?,
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a bad escape")?,
                        self.csx__c.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_33(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read__escape.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__c.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__known.clone(),
                    lisp.list([
                        self.csx__assoc.clone(),
                        self.csx__c.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            lisp.list([
                                lisp.dotted_list([
                                    lisp.value(92)?,
                                ], lisp.value(92)?)?,
                                lisp.dotted_list([
                                    lisp.value(34)?,
                                ], lisp.value(34)?)?,
                                lisp.dotted_list([
                                    lisp.value(110)?,
                                ], lisp.value(10)?)?,
                                lisp.dotted_list([
                                    lisp.value(116)?,
                                ], lisp.value(9)?)?,
                                lisp.dotted_list([
                                    lisp.value(114)?,
                                ], lisp.value(13)?)?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__known.clone(),
                    lisp.list([
                        self.csx__cdr.clone(),
                        self.csx__known.clone(),
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(120)?,
                    ])?,
                    lisp.list([
                        self.csx___plus_.clone(),
                        lisp.list([
                            self.csx___star_.clone(),
                            lisp.value(16)?,
                            lisp.list([
                                self.csx__read__hex.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__read__hex.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a bad escape")?,
                        self.csx__c.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_34(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read__string.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__seen.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__c.clone(),
                    lisp.list([
                        self.csx__advance.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(34)?,
                    ])?,
                    lisp.list([
                        self.csx__str.clone(),
                        lisp.list([
                            self.csx__reverse.clone(),
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("an unclosed string")?,
                        self.csx__c.clone(),
                    ])?,
                    lisp.list([
                        self.csx__read__string.clone(),
                        lisp.list([
                            self.csx__cons.clone(),
                            lisp.list([
                                self.csx__if.clone(),
                                lisp.list([
                                    self.csx__eqv_quest_.clone(),
                                    self.csx__c.clone(),
                                    lisp.value(92)?,
                                ])?,
                                lisp.list([
                                    self.csx__read__escape.clone(),
                                    lisp.list([
                                        self.csx__advance.clone(),
                                    ])?,
                                ])?,
                                self.csx__c.clone(),
                            ])?,
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_35(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__integer.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__cs.clone(),
                    self.csx__sign.clone(),
                    self.csx__n.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__cs.clone(),
                        lisp.nil(),
                    ])?,
                    self.csx__n.clone(),
                    lisp.list([
                        self.csx__digit_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__cs.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__integer.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        self.csx__sign.clone(),
                        lisp.list([
                            self.csx___plus_.clone(),
                            lisp.list([
                                self.csx___star_.clone(),
                                self.csx__n.clone(),
                                lisp.value(10)?,
                            ])?,
                            lisp.list([
                                self.csx___star_.clone(),
                                self.csx__sign.clone(),
                                lisp.list([
                                    self.csx___plus_.clone(),
                                    lisp.list([
                                        self.csx__car.clone(),
                                        self.csx__cs.clone(),
                                    ])?,
                                    lisp.value(-48)?,
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a bad integer")?,
                        lisp.list([
                            self.csx__str.clone(),
                            self.csx__cs.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_36(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__dot.clone(),
            lisp.list([
                self.csx__symbol.clone(),
                lisp.value(".")?,
            ])?,
        ])
    }

    fn form_37(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__atom.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__cs.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__cs.clone(),
                        lisp.nil(),
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("an unbalanced parenthesis or quote")?,
                        self.csx__cs.clone(),
                    ])?,
                    lisp.list([
                        self.csx__digit_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__cs.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__integer.clone(),
                        self.csx__cs.clone(),
                        lisp.value(1)?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__eqv_quest_.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__cs.clone(),
                            ])?,
                            lisp.value(45)?,
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__cs.clone(),
                            ])?,
                            lisp.list([
                                self.csx__digit_quest_.clone(),
                                lisp.list([
                                    self.csx__cadr.clone(),
                                    self.csx__cs.clone(),
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__integer.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.value(-1)?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__utf__8_quest_.clone(),
                        self.csx__cs.clone(),
                        lisp.value(0)?,
                        lisp.value(0)?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__symbol.clone(),
                        lisp.list([
                            self.csx__str.clone(),
                            self.csx__cs.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a symbol that is not UTF-8")?,
                        self.csx__cs.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_38(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read__item.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__c.clone(),
                    lisp.list([
                        self.csx__peek.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(40)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__advance.clone(),
                        ])?,
                        lisp.list([
                            self.csx__read__list.clone(),
                            lisp.nil(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(34)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__advance.clone(),
                        ])?,
                        lisp.list([
                            self.csx__read__string.clone(),
                            lisp.nil(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(39)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__advance.clone(),
                        ])?,
                        lisp.list([
                            self.csx__list.clone(),
                            lisp.list([
                                self.csx__quote.clone(),
                                self.csx__quote.clone(),
                            ])?,
                            lisp.list([
                                self.csx__read.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__atom.clone(),
                        lisp.list([
                            self.csx__read__token.clone(),
                            lisp.nil(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_39(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__x.clone(),
                    lisp.list([
                        self.csx__read__item.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__x.clone(),
                        self.csx__dot.clone(),
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a misplaced dot")?,
                        self.csx__x.clone(),
                    ])?,
                    self.csx__x.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_40(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read__list.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__seen.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__peek.clone(),
                        ])?,
                        lisp.value(41)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__advance.clone(),
                        ])?,
                        lisp.list([
                            self.csx__reverse.clone(),
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__begin.clone(),
                            lisp.list([
                                self.csx__define.clone(),
                                self.csx__x.clone(),
                                lisp.list([
                                    self.csx__if.clone(),
                                    self.csx__seen.clone(),
                                    lisp.list([
                                        self.csx__read__item.clone(),
                                    ])?,
                                    lisp.list([
                                        self.csx__read.clone(),
                                    ])?,
                                ])?,
                            ])?,
                            self.csx__x.clone(),
                        ])?,
                        self.csx__dot.clone(),
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__define.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__onto.clone(),
                                self.csx__seen.clone(),
                                lisp.list([
                                    self.csx__read.clone(),
                                ])?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__peek.clone(),
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                lisp.list([
                                    self.csx__advance.clone(),
                                ])?,
                                lisp.value(41)?,
                            ])?,
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__fail.clone(),
                                lisp.value("a misplaced dot")?,
                                self.csx__x.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__read__list.clone(),
                        lisp.list([
                            self.csx__cons.clone(),
                            self.csx__x.clone(),
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_41(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__read__first.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.nil(),
                lisp.list([
                    self.csx__set__car_excl_.clone(),
                    self.csx__chunks.clone(),
                    lisp.nil(),
                ])?,
                lisp.list([
                    self.csx__set__car_excl_.clone(),
                    self.csx__chunk.clone(),
                    lisp.nil(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__x.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx___more_.clone(),
                            lisp.list([
                                self.csx__peek.clone(),
                            ])?,
                            lisp.value(0)?,
                        ])?,
                        lisp.list([
                            self.csx__list.clone(),
                            lisp.list([
                                self.csx__read.clone(),
                            ])?,
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__name.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__if.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__symbol_quest_.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__x.clone(),
                                ])?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__str.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__x.clone(),
                            ])?,
                        ])?,
                        lisp.value("")?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__start.clone(),
                    lisp.list([
                        self.csx__symbol.clone(),
                        lisp.list([
                            self.csx__str.clone(),
                            lisp.list([
                                self.csx__bytes__before.clone(),
                                self.csx__name.clone(),
                                lisp.list([
                                    self.csx__if.clone(),
                                    lisp.list([
                                        self.csx___less_.clone(),
                                        lisp.list([
                                            self.csx__len.clone(),
                                            self.csx__name.clone(),
                                        ])?,
                                        lisp.value(3)?,
                                    ])?,
                                    lisp.list([
                                        self.csx__len.clone(),
                                        self.csx__name.clone(),
                                    ])?,
                                    lisp.value(3)?,
                                ])?,
                                lisp.nil(),
                            ])?,
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        self.csx__start.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            lisp.list([
                                self.csx___x23__excl_.clone(),
                                self.csx___x23__excl__slash_.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__skip__line.clone(),
                        ])?,
                        lisp.list([
                            self.csx__read__first.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__symbol.clone(),
                            self.csx__name.clone(),
                        ])?,
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx___x23__excl_csx.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__read__first.clone(),
                    ])?,
                    self.csx__x.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_42(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__each__form.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__f.clone(),
                    self.csx__n.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___more_.clone(),
                        lisp.list([
                            self.csx__peek.clone(),
                        ])?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__f.clone(),
                            lisp.list([
                                self.csx___plus_.clone(),
                                self.csx__n.clone(),
                                lisp.value(1)?,
                            ])?,
                            lisp.list([
                                self.csx__read.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__each__form.clone(),
                            self.csx__f.clone(),
                            lisp.list([
                                self.csx___plus_.clone(),
                                self.csx__n.clone(),
                                lisp.value(1)?,
                            ])?,
                        ])?,
                    ])?,
                    self.csx__n.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_43(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__word_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                ])?,
                lisp.list([
                    self.csx__all_quest_.clone(),
                    lisp.list([
                        self.csx__lambda.clone(),
                        lisp.list([
                            self.csx__c.clone(),
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__c.clone(),
                                lisp.value(95)?,
                            ])?,
                            lisp.value(1)?,
                            lisp.list([
                                self.csx__alphanumeric_quest_.clone(),
                                self.csx__c.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__bytes.clone(),
                        self.csx__s.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_44(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__identifier_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        lisp.list([
                            self.csx__symbol.clone(),
                            self.csx__s.clone(),
                        ])?,
                        lisp.list([
                            self.csx__quote.clone(),
                            lisp.list([
                                self.csx___under_.clone(),
                                self.csx__Self.clone(),
                                self.csx__abstract.clone(),
                                self.csx__as.clone(),
                                self.csx__async.clone(),
                                self.csx__await.clone(),
                                self.csx__become.clone(),
                                self.csx__box.clone(),
                                self.csx__break.clone(),
                                self.csx__const.clone(),
                                self.csx__continue.clone(),
                                self.csx__crate.clone(),
                                self.csx__do.clone(),
                                self.csx__dyn.clone(),
                                self.csx__else.clone(),
                                self.csx__enum.clone(),
                                self.csx__extern.clone(),
                                self.csx__false.clone(),
                                self.csx__final.clone(),
                                self.csx__fn.clone(),
                                self.csx__for.clone(),
                                self.csx__gen.clone(),
                                self.csx__if.clone(),
                                self.csx__impl.clone(),
                                self.csx__in.clone(),
                                self.csx__let.clone(),
                                self.csx__loop.clone(),
                                self.csx__macro.clone(),
                                self.csx__match.clone(),
                                self.csx__mod.clone(),
                                self.csx__move.clone(),
                                self.csx__mut.clone(),
                                self.csx__override.clone(),
                                self.csx__priv.clone(),
                                self.csx__pub.clone(),
                                self.csx__ref.clone(),
                                self.csx__return.clone(),
                                self.csx__self.clone(),
                                self.csx__static.clone(),
                                self.csx__struct.clone(),
                                self.csx__super.clone(),
                                self.csx__trait.clone(),
                                self.csx__true.clone(),
                                self.csx__try.clone(),
                                self.csx__type.clone(),
                                self.csx__typeof.clone(),
                                self.csx__unsafe.clone(),
                                self.csx__unsized.clone(),
                                self.csx__use.clone(),
                                self.csx__virtual.clone(),
                                self.csx__where.clone(),
                                self.csx__while.clone(),
                                self.csx__yield.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.nil(),
                    lisp.list([
                        self.csx___more_.clone(),
                        lisp.list([
                            self.csx__len.clone(),
                            self.csx__s.clone(),
                        ])?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__digit_quest_.clone(),
                            lisp.list([
                                self.csx__s.clone(),
                                lisp.value(0)?,
                            ])?,
                        ])?,
                        lisp.nil(),
                        lisp.list([
                            self.csx__word_quest_.clone(),
                            self.csx__s.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_45(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__path_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__cs.clone(),
                    self.csx__seen.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__segment.clone(),
                    lisp.list([
                        self.csx__str.clone(),
                        lisp.list([
                            self.csx__reverse.clone(),
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__is__valid.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__member_quest_.clone(),
                            lisp.list([
                                self.csx__symbol.clone(),
                                self.csx__segment.clone(),
                            ])?,
                            lisp.list([
                                self.csx__quote.clone(),
                                lisp.list([
                                    self.csx__crate.clone(),
                                    self.csx__self.clone(),
                                    self.csx__super.clone(),
                                ])?,
                            ])?,
                        ])?,
                        lisp.value(1)?,
                        lisp.list([
                            self.csx__identifier_quest_.clone(),
                            self.csx__segment.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__cs.clone(),
                        lisp.nil(),
                    ])?,
                    self.csx__is__valid.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.value(58)?,
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__if.clone(),
                            self.csx__is__valid.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__cs.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                lisp.list([
                                    self.csx__cadr.clone(),
                                    self.csx__cs.clone(),
                                ])?,
                                lisp.value(58)?,
                            ])?,
                            lisp.list([
                                self.csx__path_quest_.clone(),
                                lisp.list([
                                    self.csx__cdr.clone(),
                                    lisp.list([
                                        self.csx__cdr.clone(),
                                        self.csx__cs.clone(),
                                    ])?,
                                ])?,
                                lisp.nil(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__path_quest_.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.list([
                            self.csx__cons.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__cs.clone(),
                            ])?,
                            self.csx__seen.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_46(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__text.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__test.clone(),
                ])?,
                lisp.list([
                    self.csx__lambda.clone(),
                    lisp.list([
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__is_quest_.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__quote.clone(),
                                self.csx__str.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__test.clone(),
                            self.csx__x.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_47(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__byte_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__int.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx___less_.clone(),
                        lisp.value(-1)?,
                        self.csx__x.clone(),
                        lisp.value(256)?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_48(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__image_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___more_.clone(),
                        lisp.list([
                            self.csx__len.clone(),
                            self.csx__s.clone(),
                        ])?,
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__all_quest_.clone(),
                        self.csx__alphanumeric_quest_.clone(),
                        lisp.list([
                            self.csx__bytes.clone(),
                            self.csx__s.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_49(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__file__name_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        lisp.list([
                            self.csx__symbol.clone(),
                            self.csx__s.clone(),
                        ])?,
                        lisp.list([
                            self.csx__list.clone(),
                            self.csx__dot.clone(),
                            lisp.list([
                                self.csx__quote.clone(),
                                self.csx___dot__dot_.clone(),
                            ])?,
                            lisp.list([
                                self.csx__symbol.clone(),
                                lisp.value("")?,
                            ])?,
                        ])?,
                    ])?,
                    lisp.nil(),
                    lisp.list([
                        self.csx__all_quest_.clone(),
                        lisp.list([
                            self.csx__lambda.clone(),
                            lisp.list([
                                self.csx__c.clone(),
                            ])?,
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                lisp.list([
                                    self.csx__member_quest_.clone(),
                                    self.csx__c.clone(),
                                    lisp.list([
                                        self.csx__quote.clone(),
                                        lisp.list([
                                            lisp.value(47)?,
                                            lisp.value(92)?,
                                        ])?,
                                    ])?,
                                ])?,
                                lisp.nil(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__bytes.clone(),
                            self.csx__s.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_50(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__fit_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.dotted_list([
                    self.csx__xs.clone(),
                ], self.csx__tests.clone())?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__next.clone(),
                    lisp.list([
                        self.csx__lambda.clone(),
                        lisp.list([
                            self.csx__xs.clone(),
                            self.csx__tests.clone(),
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__tests.clone(),
                                lisp.nil(),
                            ])?,
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                self.csx__xs.clone(),
                                lisp.nil(),
                            ])?,
                            lisp.list([
                                self.csx__is_quest_.clone(),
                                self.csx__xs.clone(),
                                lisp.list([
                                    self.csx__quote.clone(),
                                    self.csx__pair.clone(),
                                ])?,
                            ])?,
                            lisp.list([
                                self.csx__if.clone(),
                                lisp.list([
                                    lisp.list([
                                        self.csx__car.clone(),
                                        self.csx__tests.clone(),
                                    ])?,
                                    lisp.list([
                                        self.csx__car.clone(),
                                        self.csx__xs.clone(),
                                    ])?,
                                ])?,
                                lisp.list([
                                    self.csx__next.clone(),
                                    lisp.list([
                                        self.csx__cdr.clone(),
                                        self.csx__xs.clone(),
                                    ])?,
                                    lisp.list([
                                        self.csx__cdr.clone(),
                                        self.csx__tests.clone(),
                                    ])?,
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__next.clone(),
                    self.csx__xs.clone(),
                    self.csx__tests.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_51(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__valid_quest_.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__name.clone(),
                    self.csx__xs.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        self.csx__name.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            lisp.list([
                                self.csx__prefix.clone(),
                                self.csx__module__name.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fit_quest_.clone(),
                        self.csx__xs.clone(),
                        lisp.list([
                            self.csx__text.clone(),
                            self.csx__word_quest_.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__name.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__declare__char.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fit_quest_.clone(),
                        self.csx__xs.clone(),
                        self.csx__byte_quest_.clone(),
                        lisp.list([
                            self.csx__text.clone(),
                            self.csx__image_quest_.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__name.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__declare__name.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fit_quest_.clone(),
                        self.csx__xs.clone(),
                        self.csx__symbol_quest_.clone(),
                        lisp.list([
                            self.csx__text.clone(),
                            self.csx__identifier_quest_.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__name.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__module__source.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fit_quest_.clone(),
                        self.csx__xs.clone(),
                        lisp.list([
                            self.csx__text.clone(),
                            self.csx__file__name_quest_.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__name.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__module__header.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fit_quest_.clone(),
                        self.csx__xs.clone(),
                        lisp.list([
                            self.csx__text.clone(),
                            self.csx__len.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__name.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__additional__headers.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__all_quest_.clone(),
                        lisp.list([
                            self.csx__text.clone(),
                            lisp.list([
                                self.csx__lambda.clone(),
                                lisp.list([
                                    self.csx__s.clone(),
                                ])?,
                                lisp.list([
                                    self.csx__path_quest_.clone(),
                                    lisp.list([
                                        self.csx__bytes.clone(),
                                        self.csx__s.clone(),
                                    ])?,
                                    lisp.nil(),
                                ])?,
                            ])?,
                        ])?,
                        self.csx__xs.clone(),
                    ])?,
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        self.csx__name.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            lisp.list([
                                self.csx__public__symbols.clone(),
                                self.csx__external__symbols.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__all_quest_.clone(),
                        self.csx__symbol_quest_.clone(),
                        self.csx__xs.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_52(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__settings.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.nil(),
            ])?,
        ])
    }

    fn form_53(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__images.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.list([
                    self.csx__quote.clone(),
                    lisp.list([
                        lisp.list([
                            lisp.value(33)?,
                            lisp.value("excl")?,
                        ])?,
                        lisp.list([
                            lisp.value(43)?,
                            lisp.value("plus")?,
                        ])?,
                        lisp.list([
                            lisp.value(42)?,
                            lisp.value("star")?,
                        ])?,
                        lisp.list([
                            lisp.value(63)?,
                            lisp.value("quest")?,
                        ])?,
                        lisp.list([
                            lisp.value(60)?,
                            lisp.value("less")?,
                        ])?,
                        lisp.list([
                            lisp.value(62)?,
                            lisp.value("more")?,
                        ])?,
                        lisp.list([
                            lisp.value(61)?,
                            lisp.value("eq")?,
                        ])?,
                        lisp.list([
                            lisp.value(47)?,
                            lisp.value("slash")?,
                        ])?,
                        lisp.list([
                            lisp.value(37)?,
                            lisp.value("percent")?,
                        ])?,
                        lisp.list([
                            lisp.value(46)?,
                            lisp.value("dot")?,
                        ])?,
                        lisp.list([
                            lisp.value(95)?,
                            lisp.value("under")?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_54(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__declared.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.nil(),
            ])?,
        ])
    }

    fn form_55(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__setting.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__name.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__found.clone(),
                    lisp.list([
                        self.csx__list.clone(),
                        lisp.nil(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__each.clone(),
                    lisp.list([
                        self.csx__lambda.clone(),
                        lisp.list([
                            self.csx__x.clone(),
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__x.clone(),
                                ])?,
                                self.csx__name.clone(),
                            ])?,
                            lisp.list([
                                self.csx__set__car_excl_.clone(),
                                self.csx__found.clone(),
                                lisp.list([
                                    self.csx__onto.clone(),
                                    lisp.list([
                                        self.csx__cdr.clone(),
                                        self.csx__x.clone(),
                                    ])?,
                                    lisp.list([
                                        self.csx__car.clone(),
                                        self.csx__found.clone(),
                                    ])?,
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__reverse.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__settings.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__car.clone(),
                    self.csx__found.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_56(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__configure.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__push.clone(),
                    self.csx__x.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__is_quest_.clone(),
                                self.csx__x.clone(),
                                lisp.list([
                                    self.csx__quote.clone(),
                                    self.csx__pair.clone(),
                                ])?,
                            ])?,
                            lisp.list([
                                self.csx__valid_quest_.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__x.clone(),
                                ])?,
                                lisp.list([
                                    self.csx__cdr.clone(),
                                    self.csx__x.clone(),
                                ])?,
                            ])?,
                        ])?,
                        self.csx__settings.clone(),
                        lisp.list([
                            self.csx__fail.clone(),
                            lisp.value("unknown or malformed setting")?,
                            self.csx__x.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__x.clone(),
                        ])?,
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__declare__char.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__push.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__x.clone(),
                        ])?,
                        self.csx__images.clone(),
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__x.clone(),
                        ])?,
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__declare__name.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__push.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__x.clone(),
                        ])?,
                        self.csx__declared.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_57(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__escape.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__c.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__known.clone(),
                    lisp.list([
                        self.csx__assoc.clone(),
                        self.csx__c.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__images.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__c.clone(),
                        lisp.value(45)?,
                    ])?,
                    lisp.value("__")?,
                    lisp.list([
                        self.csx__join.clone(),
                        lisp.list([
                            self.csx__join.clone(),
                            lisp.value("_")?,
                            lisp.list([
                                self.csx__if.clone(),
                                self.csx__known.clone(),
                                lisp.list([
                                    self.csx__cadr.clone(),
                                    self.csx__known.clone(),
                                ])?,
                                lisp.list([
                                    self.csx__join.clone(),
                                    lisp.value("x")?,
                                    lisp.list([
                                        self.csx__hex.clone(),
                                        self.csx__c.clone(),
                                    ])?,
                                ])?,
                            ])?,
                        ])?,
                        lisp.value("_")?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_58(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__mangle.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__cs.clone(),
                    self.csx__done.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__cs.clone(),
                        lisp.nil(),
                    ])?,
                    lisp.list([
                        self.csx__reverse.clone(),
                        self.csx__done.clone(),
                    ])?,
                    lisp.list([
                        self.csx__alphanumeric_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__cs.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__mangle.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.list([
                            self.csx__cons.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__cs.clone(),
                            ])?,
                            self.csx__done.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__mangle.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.list([
                            self.csx__onto.clone(),
                            lisp.list([
                                self.csx__bytes.clone(),
                                lisp.list([
                                    self.csx__escape.clone(),
                                    lisp.list([
                                        self.csx__car.clone(),
                                        self.csx__cs.clone(),
                                    ])?,
                                ])?,
                            ])?,
                            self.csx__done.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_59(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__spell.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__given.clone(),
                    lisp.list([
                        self.csx__assoc.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__declared.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__given.clone(),
                    lisp.list([
                        self.csx__bytes.clone(),
                        lisp.list([
                            self.csx__cadr.clone(),
                            self.csx__given.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__mangle.clone(),
                        lisp.list([
                            self.csx__bytes.clone(),
                            lisp.list([
                                self.csx__str.clone(),
                                self.csx__x.clone(),
                            ])?,
                        ])?,
                        self.csx__reversed__prefix.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_60(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__hash.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__cs.clone(),
                    self.csx__h.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__cs.clone(),
                    lisp.list([
                        self.csx__hash.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__cs.clone(),
                        ])?,
                        lisp.list([
                            self.csx__mod.clone(),
                            lisp.list([
                                self.csx___plus_.clone(),
                                lisp.list([
                                    self.csx___star_.clone(),
                                    self.csx__h.clone(),
                                    lisp.value(31)?,
                                ])?,
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__cs.clone(),
                                ])?,
                            ])?,
                            lisp.value(16777213)?,
                        ])?,
                    ])?,
                    self.csx__h.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_61(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__symbols.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.nil(),
            ])?,
        ])
    }

    fn form_62(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__tree.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.nil(),
            ])?,
        ])
    }

    fn form_63(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__enter.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__branches.clone(),
                    self.csx__h.clone(),
                    self.csx__passed.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__is__left.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__mod.clone(),
                            self.csx__h.clone(),
                            lisp.value(2)?,
                        ])?,
                        lisp.value(0)?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__node.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        self.csx__is__left.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__branches.clone(),
                        ])?,
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__branches.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        self.csx__node.clone(),
                        lisp.nil(),
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__admit.clone(),
                            self.csx__x.clone(),
                            lisp.list([
                                self.csx__symbol.clone(),
                                lisp.list([
                                    self.csx__str.clone(),
                                    lisp.list([
                                        self.csx__spell.clone(),
                                        self.csx__x.clone(),
                                    ])?,
                                ])?,
                            ])?,
                            self.csx__passed.clone(),
                        ])?,
                        lisp.list([
                            lisp.list([
                                self.csx__if.clone(),
                                self.csx__is__left.clone(),
                                self.csx__set__car_excl_.clone(),
                                self.csx__set__cdr_excl_.clone(),
                            ])?,
                            self.csx__branches.clone(),
                            lisp.list([
                                self.csx__list.clone(),
                                self.csx__x.clone(),
                                lisp.nil(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__node.clone(),
                        ])?,
                        self.csx__x.clone(),
                    ])?,
                    lisp.nil(),
                    lisp.list([
                        self.csx__enter.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__cdr.clone(),
                            self.csx__node.clone(),
                        ])?,
                        lisp.list([
                            self.csx__div.clone(),
                            self.csx__h.clone(),
                            lisp.value(2)?,
                        ])?,
                        lisp.list([
                            self.csx__cons.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__node.clone(),
                            ])?,
                            self.csx__passed.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_64(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__admit.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__name.clone(),
                    self.csx__passed.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__eqv_quest_.clone(),
                            self.csx__name.clone(),
                            self.csx__loader.clone(),
                        ])?,
                        lisp.value(1)?,
                        lisp.list([
                            self.csx__eqv_quest_.clone(),
                            lisp.list([
                                self.csx__identifier_quest_.clone(),
                                lisp.list([
                                    self.csx__str.clone(),
                                    self.csx__name.clone(),
                                ])?,
                            ])?,
                            lisp.nil(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a symbol gets an invalid identifier")?,
                        lisp.list([
                            self.csx__list.clone(),
                            self.csx__x.clone(),
                            self.csx__name.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__each.clone(),
                    lisp.list([
                        self.csx__lambda.clone(),
                        lisp.list([
                            self.csx__other.clone(),
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            lisp.list([
                                self.csx__eqv_quest_.clone(),
                                lisp.list([
                                    self.csx__symbol.clone(),
                                    lisp.list([
                                        self.csx__str.clone(),
                                        lisp.list([
                                            self.csx__spell.clone(),
                                            self.csx__other.clone(),
                                        ])?,
                                    ])?,
                                ])?,
                                self.csx__name.clone(),
                            ])?,
                            lisp.list([
                                self.csx__fail.clone(),
                                lisp.value("two symbols get one identifier")?,
                                lisp.list([
                                    self.csx__list.clone(),
                                    self.csx__other.clone(),
                                    self.csx__x.clone(),
                                    self.csx__name.clone(),
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                    self.csx__passed.clone(),
                ])?,
                lisp.list([
                    self.csx__push.clone(),
                    self.csx__x.clone(),
                    self.csx__symbols.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_65(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__name__all.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__pair.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__name__all.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__x.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__name__all.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__x.clone(),
                            ])?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__symbol_quest_.clone(),
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__enter.clone(),
                        self.csx__x.clone(),
                        self.csx__tree.clone(),
                        lisp.list([
                            self.csx__hash.clone(),
                            lisp.list([
                                self.csx__spell.clone(),
                                self.csx__x.clone(),
                            ])?,
                            lisp.value(0)?,
                        ])?,
                        lisp.nil(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_66(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__text.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                    self.csx__i.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___less_.clone(),
                        self.csx__i.clone(),
                        lisp.list([
                            self.csx__len.clone(),
                            self.csx__s.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__write__char.clone(),
                            lisp.list([
                                self.csx__s.clone(),
                                self.csx__i.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__put__text.clone(),
                            self.csx__s.clone(),
                            lisp.list([
                                self.csx___plus_.clone(),
                                self.csx__i.clone(),
                                lisp.value(1)?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_67(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__integer.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__n.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___less_.clone(),
                        lisp.value(-10)?,
                        self.csx__n.clone(),
                        lisp.value(10)?,
                    ])?,
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx___less_.clone(),
                            self.csx__n.clone(),
                            lisp.value(0)?,
                        ])?,
                        lisp.list([
                            self.csx__write__char.clone(),
                            lisp.value(45)?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__put__integer.clone(),
                        lisp.list([
                            self.csx__div.clone(),
                            self.csx__n.clone(),
                            lisp.value(10)?,
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__write__char.clone(),
                    lisp.list([
                        self.csx___plus_.clone(),
                        lisp.value(48)?,
                        lisp.list([
                            self.csx__mod.clone(),
                            lisp.list([
                                self.csx__if.clone(),
                                lisp.list([
                                    self.csx___less_.clone(),
                                    self.csx__n.clone(),
                                    lisp.value(0)?,
                                ])?,
                                lisp.list([
                                    self.csx__neg.clone(),
                                    lisp.list([
                                        self.csx__mod.clone(),
                                        self.csx__n.clone(),
                                        lisp.value(10)?,
                                    ])?,
                                ])?,
                                self.csx__n.clone(),
                            ])?,
                            lisp.value(10)?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_68(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__one.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__int.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__put__integer.clone(),
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__symbol_quest_.clone(),
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__each.clone(),
                        self.csx__write__char.clone(),
                        lisp.list([
                            self.csx__spell.clone(),
                            self.csx__x.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__put__text.clone(),
                        self.csx__x.clone(),
                        lisp.value(0)?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_69(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                self.csx__xs.clone(),
                lisp.list([
                    self.csx__each.clone(),
                    self.csx__put__one.clone(),
                    self.csx__xs.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_70(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__indent.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__depth.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___more_.clone(),
                        self.csx__depth.clone(),
                        lisp.value(0)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__put__text.clone(),
                            lisp.value("    ")?,
                            lisp.value(0)?,
                        ])?,
                        lisp.list([
                            self.csx__indent.clone(),
                            lisp.list([
                                self.csx___plus_.clone(),
                                self.csx__depth.clone(),
                                lisp.value(-1)?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_71(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__contents.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__cs.clone(),
                    self.csx__is__text.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__cs.clone(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__define.clone(),
                            self.csx__c.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__cs.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__define.clone(),
                            self.csx__known.clone(),
                            lisp.list([
                                self.csx__assoc.clone(),
                                self.csx__c.clone(),
                                lisp.list([
                                    self.csx__quote.clone(),
                                    lisp.list([
                                        lisp.list([
                                            lisp.value(34)?,
                                            lisp.value("\\\"")?,
                                        ])?,
                                        lisp.list([
                                            lisp.value(92)?,
                                            lisp.value("\\\\")?,
                                        ])?,
                                        lisp.list([
                                            lisp.value(10)?,
                                            lisp.value("\\n")?,
                                        ])?,
                                        lisp.list([
                                            lisp.value(9)?,
                                            lisp.value("\\t")?,
                                        ])?,
                                        lisp.list([
                                            lisp.value(13)?,
                                            lisp.value("\\r")?,
                                        ])?,
                                    ])?,
                                ])?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__if.clone(),
                            self.csx__known.clone(),
                            lisp.list([
                                self.csx__put.clone(),
                                lisp.list([
                                    self.csx__cadr.clone(),
                                    self.csx__known.clone(),
                                ])?,
                            ])?,
                            lisp.list([
                                self.csx__if.clone(),
                                self.csx__is__text.clone(),
                                lisp.list([
                                    self.csx__if.clone(),
                                    lisp.list([
                                        self.csx__eqv_quest_.clone(),
                                        self.csx__c.clone(),
                                        lisp.value(226)?,
                                    ])?,
                                    lisp.list([
                                        self.csx___less_.clone(),
                                        lisp.list([
                                            self.csx__cadr.clone(),
                                            self.csx__cs.clone(),
                                        ])?,
                                        lisp.value(130)?,
                                    ])?,
                                ])?,
                            ])?,
                            lisp.list([
                                self.csx__begin.clone(),
                                lisp.list([
                                    self.csx__define.clone(),
                                    self.csx__cs.clone(),
                                    lisp.list([
                                        self.csx__cdr.clone(),
                                        self.csx__cs.clone(),
                                    ])?,
                                ])?,
                                lisp.list([
                                    self.csx__put.clone(),
                                    lisp.value("\\u{20")?,
                                    lisp.list([
                                        self.csx__hex.clone(),
                                        lisp.list([
                                            self.csx___plus_.clone(),
                                            lisp.list([
                                                self.csx___star_.clone(),
                                                lisp.value(64)?,
                                                lisp.list([
                                                    self.csx__mod.clone(),
                                                    lisp.list([
                                                        self.csx__car.clone(),
                                                        self.csx__cs.clone(),
                                                    ])?,
                                                    lisp.value(2)?,
                                                ])?,
                                            ])?,
                                            lisp.list([
                                                self.csx__cadr.clone(),
                                                self.csx__cs.clone(),
                                            ])?,
                                            lisp.value(-128)?,
                                        ])?,
                                    ])?,
                                    lisp.value("}")?,
                                ])?,
                                lisp.list([
                                    self.csx__define.clone(),
                                    self.csx__cs.clone(),
                                    lisp.list([
                                        self.csx__cdr.clone(),
                                        self.csx__cs.clone(),
                                    ])?,
                                ])?,
                            ])?,
                            lisp.list([
                                self.csx__if.clone(),
                                lisp.list([
                                    self.csx___more_.clone(),
                                    self.csx__c.clone(),
                                    lisp.value(127)?,
                                ])?,
                                self.csx__is__text.clone(),
                                lisp.list([
                                    self.csx___less_.clone(),
                                    lisp.value(31)?,
                                    self.csx__c.clone(),
                                    lisp.value(127)?,
                                ])?,
                            ])?,
                            lisp.list([
                                self.csx__write__char.clone(),
                                self.csx__c.clone(),
                            ])?,
                            lisp.list([
                                self.csx__put.clone(),
                                lisp.value("\\x")?,
                                lisp.list([
                                    self.csx__hex.clone(),
                                    self.csx__c.clone(),
                                ])?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__put__contents.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__cs.clone(),
                            ])?,
                            self.csx__is__text.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_72(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__literal.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__s.clone(),
                    self.csx__text__call.clone(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__is__text.clone(),
                    lisp.list([
                        self.csx__utf__8_quest_.clone(),
                        lisp.list([
                            self.csx__bytes.clone(),
                            self.csx__s.clone(),
                        ])?,
                        lisp.value(0)?,
                        lisp.value(0)?,
                        lisp.value(0)?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__put.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        self.csx__is__text.clone(),
                        self.csx__text__call.clone(),
                        lisp.value("lisp.bytevector(b")?,
                    ])?,
                    lisp.value("\"")?,
                ])?,
                lisp.list([
                    self.csx__put__contents.clone(),
                    lisp.list([
                        self.csx__bytes.clone(),
                        self.csx__s.clone(),
                    ])?,
                    self.csx__is__text.clone(),
                ])?,
                lisp.list([
                    self.csx__put.clone(),
                    lisp.value("\")")?,
                ])?,
            ])?,
        ])
    }

    fn form_73(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__parts.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.nil(),
            ])?,
        ])
    }

    fn form_74(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__part__count.clone(),
            lisp.list([
                self.csx__list.clone(),
                lisp.value(0)?,
            ])?,
        ])
    }

    fn form_75(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__call.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__depth.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__int.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__put.clone(),
                        lisp.value("lisp.value(")?,
                        self.csx__x.clone(),
                        lisp.value(")")?,
                    ])?,
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        self.csx__x.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__str.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__put__literal.clone(),
                        self.csx__x.clone(),
                        lisp.value("lisp.value(")?,
                    ])?,
                    lisp.list([
                        self.csx___more_.clone(),
                        self.csx__depth.clone(),
                        lisp.value(33)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__set__car_excl_.clone(),
                            self.csx__part__count.clone(),
                            lisp.list([
                                self.csx___plus_.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__part__count.clone(),
                                ])?,
                                lisp.value(1)?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__push.clone(),
                            lisp.list([
                                self.csx__cons.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__part__count.clone(),
                                ])?,
                                self.csx__x.clone(),
                            ])?,
                            self.csx__parts.clone(),
                        ])?,
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value("self.part_")?,
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__part__count.clone(),
                            ])?,
                            lisp.value("(lisp)")?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.list([
                                self.csx__if.clone(),
                                lisp.list([
                                    self.csx__all_quest_.clone(),
                                    self.csx__type.clone(),
                                    self.csx__x.clone(),
                                ])?,
                                lisp.value("lisp.list([\n")?,
                                lisp.value("lisp.dotted_list([\n")?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__put__items.clone(),
                            self.csx__x.clone(),
                            self.csx__depth.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_76(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__items.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__xs.clone(),
                    self.csx__depth.clone(),
                ])?,
                lisp.list([
                    self.csx__indent.clone(),
                    self.csx__depth.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        self.csx__xs.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__pair.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__indent.clone(),
                            lisp.value(1)?,
                        ])?,
                        lisp.list([
                            self.csx__put__value.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__xs.clone(),
                            ])?,
                            lisp.list([
                                self.csx___plus_.clone(),
                                self.csx__depth.clone(),
                                lisp.value(1)?,
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value(",\n")?,
                        ])?,
                        lisp.list([
                            self.csx__put__items.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__xs.clone(),
                            ])?,
                            self.csx__depth.clone(),
                        ])?,
                    ])?,
                    self.csx__xs.clone(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value("], ")?,
                        ])?,
                        lisp.list([
                            self.csx__put__value.clone(),
                            self.csx__xs.clone(),
                            self.csx__depth.clone(),
                        ])?,
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value(")")?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__put.clone(),
                        lisp.value("])")?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_77(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__value.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                    self.csx__depth.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__symbol_quest_.clone(),
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__put.clone(),
                        lisp.value("self.")?,
                        self.csx__x.clone(),
                        lisp.value(".clone()")?,
                    ])?,
                    self.csx__x.clone(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__put__call.clone(),
                            self.csx__x.clone(),
                            self.csx__depth.clone(),
                        ])?,
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value("?")?,
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__put.clone(),
                        lisp.value("lisp.nil()")?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_78(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__method.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__kind.clone(),
                    self.csx__n.clone(),
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__put.clone(),
                    lisp.value("\n    fn ")?,
                    self.csx__kind.clone(),
                    self.csx__n.clone(),
                    lisp.value("(&self, lisp: &Lisp) -> Result<Value> {\n        ")?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__symbol_quest_.clone(),
                            self.csx__x.clone(),
                        ])?,
                        lisp.nil(),
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__put__call.clone(),
                        self.csx__x.clone(),
                        lisp.value(2)?,
                    ])?,
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value("lisp.value(")?,
                        ])?,
                        lisp.list([
                            self.csx__put__value.clone(),
                            self.csx__x.clone(),
                            lisp.value(2)?,
                        ])?,
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value(")")?,
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__put.clone(),
                    lisp.value("\n    }\n")?,
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__waiting.clone(),
                    lisp.list([
                        self.csx__car.clone(),
                        self.csx__parts.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    self.csx__waiting.clone(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__set__car_excl_.clone(),
                            self.csx__parts.clone(),
                            lisp.list([
                                self.csx__cdr.clone(),
                                self.csx__waiting.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__put__method.clone(),
                            lisp.value("part_")?,
                            lisp.list([
                                self.csx__car.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__waiting.clone(),
                                ])?,
                            ])?,
                            lisp.list([
                                self.csx__cdr.clone(),
                                lisp.list([
                                    self.csx__car.clone(),
                                    self.csx__waiting.clone(),
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_79(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__item.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        self.csx__x.clone(),
                        self.csx__external.clone(),
                    ])?,
                    lisp.nil(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value("\n#[allow(non_snake_case)]\n")?,
                            lisp.list([
                                self.csx__if.clone(),
                                lisp.list([
                                    self.csx__member_quest_.clone(),
                                    self.csx__x.clone(),
                                    self.csx__public.clone(),
                                ])?,
                                lisp.value("pub ")?,
                                lisp.value("")?,
                            ])?,
                            lisp.value("fn ")?,
                            self.csx__x.clone(),
                            lisp.value("(lisp: &Lisp) -> Value {\n    ")?,
                        ])?,
                        lisp.list([
                            self.csx__put__literal.clone(),
                            lisp.list([
                                self.csx__str.clone(),
                                self.csx__x.clone(),
                            ])?,
                            lisp.value("lisp.symbol(")?,
                        ])?,
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value("\n}\n")?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_80(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__put__table.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__n.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx___more_.clone(),
                        self.csx__n.clone(),
                        self.csx__count.clone(),
                    ])?,
                    lisp.nil(),
                    lisp.list([
                        self.csx__begin.clone(),
                        lisp.list([
                            self.csx__put.clone(),
                            lisp.value("        Symbols::form_")?,
                            self.csx__n.clone(),
                            lisp.value(",\n")?,
                        ])?,
                        lisp.list([
                            self.csx__put__table.clone(),
                            lisp.list([
                                self.csx___plus_.clone(),
                                self.csx__n.clone(),
                                lisp.value(1)?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_81(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__skip.clone(),
        ])
    }

    fn form_82(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__first.clone(),
            lisp.list([
                self.csx__read__first.clone(),
            ])?,
        ])
    }

    fn form_83(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__if.clone(),
            lisp.list([
                self.csx__if.clone(),
                self.csx__first.clone(),
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__is_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__first.clone(),
                        ])?,
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__pair.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.csx__eqv_quest_.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            lisp.list([
                                self.csx__car.clone(),
                                self.csx__first.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx___percent__percent__percent_.clone(),
                        ])?,
                    ])?,
                ])?,
            ])?,
            lisp.list([
                self.csx__begin.clone(),
                lisp.list([
                    self.csx__each.clone(),
                    self.csx__configure.clone(),
                    lisp.list([
                        self.csx__cdr.clone(),
                        lisp.list([
                            self.csx__car.clone(),
                            self.csx__first.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__set__car_excl_.clone(),
                    self.csx__chunks.clone(),
                    lisp.nil(),
                ])?,
                lisp.list([
                    self.csx__set__car_excl_.clone(),
                    self.csx__chunk.clone(),
                    lisp.nil(),
                ])?,
                lisp.list([
                    self.csx__define.clone(),
                    self.csx__first.clone(),
                    lisp.nil(),
                ])?,
            ])?,
        ])
    }

    fn form_84(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__reversed__prefix.clone(),
            lisp.list([
                self.csx__reverse.clone(),
                lisp.list([
                    self.csx__bytes.clone(),
                    lisp.list([
                        self.csx__if.clone(),
                        lisp.list([
                            self.csx__setting.clone(),
                            lisp.list([
                                self.csx__quote.clone(),
                                self.csx__prefix.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.csx__car.clone(),
                            lisp.list([
                                self.csx__setting.clone(),
                                lisp.list([
                                    self.csx__quote.clone(),
                                    self.csx__prefix.clone(),
                                ])?,
                            ])?,
                        ])?,
                        lisp.value("csx__")?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_85(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__public.clone(),
            lisp.list([
                self.csx__setting.clone(),
                lisp.list([
                    self.csx__quote.clone(),
                    self.csx__public__symbols.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_86(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__external.clone(),
            lisp.list([
                self.csx__setting.clone(),
                lisp.list([
                    self.csx__quote.clone(),
                    self.csx__external__symbols.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_87(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__module__name.clone(),
            lisp.list([
                self.csx__if.clone(),
                lisp.list([
                    self.csx__setting.clone(),
                    lisp.list([
                        self.csx__quote.clone(),
                        self.csx__module__name.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__car.clone(),
                    lisp.list([
                        self.csx__setting.clone(),
                        lisp.list([
                            self.csx__quote.clone(),
                            self.csx__module__name.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.csx__defined_quest_.clone(),
                    lisp.list([
                        self.csx__quote.clone(),
                        self.csx__default__module__name.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__str.clone(),
                    lisp.list([
                        self.csx__mangle.clone(),
                        lisp.list([
                            self.csx__bytes.clone(),
                            self.csx__default__module__name.clone(),
                        ])?,
                        lisp.nil(),
                    ])?,
                ])?,
                lisp.value("main")?,
            ])?,
        ])
    }

    fn form_88(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__loader.clone(),
            lisp.list([
                self.csx__symbol.clone(),
                lisp.list([
                    self.csx__join.clone(),
                    lisp.value("csx_load_")?,
                    self.csx__module__name.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_89(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__each.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__if.clone(),
                    lisp.list([
                        self.csx__member_quest_.clone(),
                        self.csx__x.clone(),
                        self.csx__external.clone(),
                    ])?,
                    lisp.list([
                        self.csx__fail.clone(),
                        lisp.value("a symbol is both public and external")?,
                        self.csx__x.clone(),
                    ])?,
                ])?,
            ])?,
            self.csx__public.clone(),
        ])
    }

    fn form_90(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__name__all.clone(),
            self.csx__first.clone(),
        ])
    }

    fn form_91(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__count.clone(),
            lisp.list([
                self.csx__each__form.clone(),
                lisp.list([
                    self.csx__lambda.clone(),
                    lisp.list([
                        self.csx__n.clone(),
                        self.csx__x.clone(),
                    ])?,
                    lisp.list([
                        self.csx__name__all.clone(),
                        self.csx__x.clone(),
                    ])?,
                ])?,
                lisp.list([
                    self.csx__len.clone(),
                    self.csx__first.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_92(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__name__all.clone(),
            lisp.list([
                self.csx__reverse.clone(),
                self.csx__public.clone(),
            ])?,
        ])
    }

    fn form_93(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__tree.clone(),
            lisp.nil(),
        ])
    }

    fn form_94(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__symbols.clone(),
            lisp.list([
                self.csx__reverse.clone(),
                lisp.list([
                    self.csx__car.clone(),
                    self.csx__symbols.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_95(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__seal.clone(),
        ])
    }

    fn form_96(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__set__car_excl_.clone(),
            self.csx__chunks.clone(),
            lisp.list([
                self.csx__reverse.clone(),
                lisp.list([
                    self.csx__car.clone(),
                    self.csx__chunks.clone(),
                ])?,
            ])?,
        ])
    }

    fn form_97(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__next__byte.clone(),
            self.csx__replay.clone(),
        ])
    }

    fn form_98(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__define.clone(),
            self.csx__keep.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__c.clone(),
                ])?,
                self.csx__c.clone(),
            ])?,
        ])
    }

    fn form_99(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__skip.clone(),
        ])
    }

    fn form_100(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put.clone(),
            lisp.value("// The csx module `")?,
            self.csx__module__name.clone(),
            lisp.value("`, written by `lisp translate`.\n\n")?,
            lisp.value("use ::inline_lisp::{Dialect, Lisp, Result, Value};\n")?,
        ])
    }

    fn form_101(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__each.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__path.clone(),
                ])?,
                lisp.list([
                    self.csx__put.clone(),
                    lisp.value("#[allow(unused_imports)]\nuse ")?,
                    self.csx__path.clone(),
                    lisp.value("::*;\n")?,
                ])?,
            ])?,
            lisp.list([
                self.csx__reverse.clone(),
                lisp.list([
                    self.csx__setting.clone(),
                    lisp.list([
                        self.csx__quote.clone(),
                        self.csx__additional__headers.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_102(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put.clone(),
            lisp.value("\n/// Evaluates the forms of this module in order, and gives the value of the last.\n")?,
            lisp.value("#[allow(non_snake_case)]\npub fn ")?,
            lisp.list([
                self.csx__str.clone(),
                self.csx__loader.clone(),
            ])?,
            lisp.value("(lisp: &Lisp) -> Result<Value> {\n")?,
            lisp.value("    let symbols = Symbols {\n")?,
        ])
    }

    fn form_103(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__each.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__put.clone(),
                    lisp.value("        ")?,
                    self.csx__x.clone(),
                    lisp.value(": self::")?,
                    self.csx__x.clone(),
                    lisp.value("(lisp),\n")?,
                ])?,
            ])?,
            self.csx__symbols.clone(),
        ])
    }

    fn form_104(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put.clone(),
            lisp.value("    };\n    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[\n")?,
        ])
    }

    fn form_105(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put__table.clone(),
            lisp.value(1)?,
        ])
    }

    fn form_106(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put.clone(),
            lisp.value("    ];\n    Dialect::Csx.eval_program(lisp, forms.iter().map(|form| form(&symbols, lisp)))\n}\n")?,
        ])
    }

    fn form_107(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__each.clone(),
            self.csx__put__item.clone(),
            self.csx__symbols.clone(),
        ])
    }

    fn form_108(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put.clone(),
            lisp.value("\n#[allow(dead_code, non_snake_case)]\nstruct Symbols {\n")?,
        ])
    }

    fn form_109(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__each.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__put.clone(),
                    lisp.value("    ")?,
                    self.csx__x.clone(),
                    lisp.value(": Value,\n")?,
                ])?,
            ])?,
            self.csx__symbols.clone(),
        ])
    }

    fn form_110(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put.clone(),
            lisp.value("}\n\nimpl Symbols {")?,
        ])
    }

    fn form_111(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__each__form.clone(),
            lisp.list([
                self.csx__lambda.clone(),
                lisp.list([
                    self.csx__n.clone(),
                    self.csx__x.clone(),
                ])?,
                lisp.list([
                    self.csx__put__method.clone(),
                    lisp.value("form_")?,
                    self.csx__n.clone(),
                    self.csx__x.clone(),
                ])?,
            ])?,
            lisp.value(0)?,
        ])
    }

    fn form_112(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__put.clone(),
            lisp.value("}\n")?,
        ])
    }
}
