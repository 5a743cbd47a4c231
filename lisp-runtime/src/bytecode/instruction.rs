//! The instruction set. Each instruction is one 64-bit word.

/// What the field `a`, `b` or `c` of an instruction means.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Role {
    None,
    Number,
    /// A register that is read.
    Read,
    /// A register that is written.
    Write,
    /// A register, or if negative the distance back to a constant.
    Operand,
    /// The distance to the target of a branch, taken when the test comes out as `x` says.
    Branch,
    /// With `c`, the 32-bit distance back to a constant.
    FarConstant,
    /// With `c`, the 32-bit distance to the target of a jump.
    FarJump,
    /// No operand, but state of the JIT, which only the module `tier` reads and writes.
    Tier,
}

macro_rules! instructions {
    ($($(#[doc = $doc:literal])+ $name:ident($a:ident, $b:ident, $c:ident),)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        #[cfg_attr(not(feature = "jit"), allow(dead_code))]
        #[repr(u8)]
        pub enum Op { $($(#[doc = $doc])+ $name,)* }

        impl Op {
            pub const fn roles(self) -> [Role; 3] {
                match self { $(Op::$name => [Role::$a, Role::$b, Role::$c],)* }
            }
        }
    };
}

instructions! {
    /// Follows every call, and is never run: the callee's frame starts at register `a`, and its
    /// result goes to `b`. `x` and `c` say which registers are live.
    ReturnPoint(Number, Write, Number),
    /// Follows `MakeClosure` or `MakeRecord` for each value, and is never run.
    Argument(Operand, None, None),
    /// Starts a procedure of `a` arguments that needs `b` registers.
    Enter(Number, Number, Tier),
    /// An `Enter` at which the VM counts the call, or goes over to native code.
    CountedEnter(Number, Number, Tier),
    /// Starts a procedure of `a` or more arguments that needs `b` registers. The rest are a list.
    EnterWithRest(Number, Number, Tier),
    /// Goes on at the same place in the code that has replaced this.
    Migrate(None, None, None),
    /// Returned to from the bottom frame: fetches frames from the heap, or ends the run.
    Underflow(None, None, None),
    /// Ends the run with an error.
    Stop(None, None, None),

    /// `a = b`
    Move(Write, Operand, None),
    /// `a = constant`
    LoadConstant(Write, FarConstant, None),
    /// `a = global`
    LoadGlobal(Write, FarConstant, None),
    /// `global = a`; it must have a value already.
    SetGlobal(Read, FarConstant, None),
    /// `global = a`
    DefineGlobal(Read, FarConstant, None),
    /// `a = ` capture `b` of the running closure. If `x`, it is always a closure of the same code.
    LoadCapture(Write, Number, None),
    /// Capture `c` of the closure `a` becomes `b`.
    SetCapture(Read, Read, Number),
    /// `a = ` a copy of the constant closure, capturing the `Argument`s. `x` is type feedback.
    MakeClosure(Write, FarConstant, None),
    /// `a = ` a box that holds `b`.
    MakeBox(Write, Operand, None),
    /// `a = ` what the box `b` holds.
    Unbox(Write, Read, None),
    /// The box `a` now holds `b`.
    SetBox(Read, Operand, None),
    /// Fails if the variable named by the constant, whose value is in `a`, has no value yet.
    CheckBound(Read, FarConstant, None),
    /// Spreads the multiple values `b` over `c` registers from `a`, and one more for a list of
    /// the rest if `x`.
    Receive(Number, Read, Number),

    /// Calls `b` with the `c` arguments of the frame at `a`.
    Call(Number, Operand, Number),
    /// Calls a global with the `x` arguments of the frame at `a`.
    CallGlobal(Number, FarConstant, None),
    /// Like `Call`, in place of the running procedure. A `Return` follows for callees that need
    /// no frame or keep the caller's.
    TailCall(Number, Operand, Number),
    /// Like `CallGlobal`, in place of the running procedure.
    TailCallGlobal(Number, FarConstant, None),
    /// Returns `a`.
    Return(Operand, None, None),
    /// Jumps forward.
    Jump(None, FarJump, None),
    /// Jumps back, and counts a step. `x` belongs with `a`.
    Loop(Tier, FarJump, None),
    /// A `Loop` at which the VM counts the turn, or goes over to native code.
    CountedLoop(Tier, FarJump, None),

    /// `(eq? a b)`
    IfEq(Read, Operand, Branch),
    /// `(eqv? a b)`
    IfEqv(Read, Operand, Branch),
    /// `(pair? a)`
    IfPair(Read, None, Branch),
    /// Whether the low bits of `a`, under the high byte of `b`, are the low byte of `b`.
    IfTag(Read, Number, Branch),
    /// Whether `a` is an object of kind `b`.
    IfKind(Read, Number, Branch),
    /// Whether `a` is a record of type `b`.
    IfRecord(Read, Operand, Branch),
    /// `(number? a)`
    IfNumber(Read, None, Branch),
    /// `(char=? a b)`
    IfCharEqual(Read, Operand, Branch),
    /// `(= a b)`
    IfEqual(Read, Operand, Branch),
    /// `(< a b)`
    IfLess(Read, Operand, Branch),
    /// `(<= a b)`
    IfLessOrEqual(Read, Operand, Branch),
    /// `(> a b)`
    IfGreater(Read, Operand, Branch),
    /// `(>= a b)`
    IfGreaterOrEqual(Read, Operand, Branch),
    /// `(even? a)`
    IfEven(Read, None, Branch),

    /// `a = (+ b c)`
    Add(Write, Read, Operand),
    /// `a = (- b c)`
    Subtract(Write, Read, Operand),
    /// `a = (* b c)`
    Multiply(Write, Read, Operand),
    /// `a = (/ b c)`
    Divide(Write, Read, Operand),
    /// `a = (quotient b c)`
    Quotient(Write, Read, Operand),
    /// `a = (remainder b c)`
    Remainder(Write, Read, Operand),
    /// `a = (modulo b c)`
    Modulo(Write, Read, Operand),
    /// `a = (bitwise-and b c)`
    BitAnd(Write, Read, Operand),
    /// `a = (bitwise-ior b c)`
    BitOr(Write, Read, Operand),
    /// `a = (bitwise-xor b c)`
    BitXor(Write, Read, Operand),
    /// `a = (arithmetic-shift b c)`
    Shift(Write, Read, Operand),
    /// `a = (- b)`
    Negate(Write, Read, None),
    /// `a = (abs b)`
    Abs(Write, Read, None),
    /// `a = (sqrt b)`
    Sqrt(Write, Read, None),
    /// `a = (inexact b)`
    Inexact(Write, Read, None),

    /// `a = (cons b c)`
    Cons(Write, Operand, Operand),
    /// `a = (car b)`
    Car(Write, Read, None),
    /// `a = (cdr b)`
    Cdr(Write, Read, None),
    /// `a = (cadr b)` and its kin. The bits of `x` below its top one are the steps, first step
    /// lowest, one for `cdr`.
    Cxr(Write, Read, None),
    /// `(set-car! a b)`
    SetCar(Read, Operand, None),
    /// `(set-cdr! a b)`
    SetCdr(Read, Operand, None),
    /// `a = ` the length of `b`, which must be of kind `x`.
    Length(Write, Read, None),
    /// `a = (vector-ref b c)`
    VectorRef(Write, Read, Operand),
    /// `(vector-set! a b c)`
    VectorSet(Read, Operand, Operand),
    /// `a = (string-ref b c)`
    StringRef(Write, Read, Operand),
    /// `a = (bytevector-u8-ref b c)`
    ByteRef(Write, Read, Operand),
    /// `(bytevector-u8-set! a b c)`
    ByteSet(Read, Operand, Operand),
    /// `a = (char->integer b)`
    CharCode(Write, Read, None),
    /// `a = ` a record of type `b` whose `x` fields are the `Argument`s.
    MakeRecord(Write, Operand, None),
    /// `a = ` field `x` of `b`, which must be a record of type `c`.
    FieldRef(Write, Read, Operand),
    /// Field `x` of `a`, which must be a record of type `c`, becomes `b`.
    FieldSet(Read, Operand, Operand),
}

impl Op {
    /// Whether its `x` collects the types of its operands.
    pub fn is_numeric(self) -> bool {
        (Op::IfEqual as u8..=Op::Inexact as u8).contains(&(self as u8)) || self == Op::IfNumber
    }
}

/// `op` says what the other fields mean: `a`, `b` and `c` by its roles, and `x` in its comment. In
/// a branch or a numeric instruction, `x` also collects type feedback.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(8))]
pub struct Instruction {
    pub op: Op,
    pub x: u8,
    pub a: u16,
    pub b: u16,
    pub c: u16,
}

impl Instruction {
    /// How many registers, from the first argument on, a `ReturnPoint` knows the liveness of.
    pub const TRACKED_REGISTERS: usize = 24;

    pub const fn new(op: Op, a: u16, b: u16, c: u16) -> Instruction {
        Instruction { op, x: 0, a, b, c }
    }

    pub const fn with_x(self, x: u8) -> Instruction {
        Instruction { x, ..self }
    }

    pub const fn with_far(self, distance: i32) -> Instruction {
        Instruction { b: distance as u16, c: (distance >> 16) as u16, ..self }
    }

    #[inline(always)]
    pub const fn far(&self) -> isize {
        (self.b as u32 | (self.c as u32) << 16) as i32 as isize
    }

    pub fn fields(&self) -> impl Iterator<Item = (Role, u16)> + use<> {
        self.op.roles().into_iter().zip([self.a, self.b, self.c])
    }

    /// For a branch: how the test must come out for it to be taken.
    #[inline(always)]
    pub const fn branches_if(&self) -> bool {
        self.x & 1 == 1
    }

    /// Where a jump or a branch at `index` may go, apart from straight on.
    pub fn target(&self, index: usize) -> Option<usize> {
        match self.op.roles() {
            [_, Role::FarJump, _] => index.checked_add_signed(self.far()),
            [_, _, Role::Branch] => index.checked_add_signed(self.c as i16 as isize),
            _ => None,
        }
    }

    /// The number of arguments, if this is a call.
    #[inline(always)]
    pub fn argument_count(&self) -> Option<usize> {
        match self.op {
            Op::Call | Op::TailCall => Some(self.c.into()),
            Op::CallGlobal | Op::TailCallGlobal => Some(self.x.into()),
            _ => None,
        }
    }

    pub const fn with_live_mask(self, mask: u32) -> Instruction {
        Instruction { x: (mask >> 16) as u8, c: mask as u16, ..self }
    }

    #[inline(always)]
    pub const fn live_mask(&self) -> u32 {
        (self.x as u32) << 16 | self.c as u32
    }
}
