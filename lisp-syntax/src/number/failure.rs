//! Why an operation on numbers gives no result.

pub type Computed<T> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The result would have more than [`MAX_BITS`](super::MAX_BITS) bits.
    TooLarge,
    DivisionByZero,
    /// There is no such number, for this reason.
    Undefined(&'static str),
    /// The [`Payer`](super::Payer) has no room for so many bytes.
    NoRoom(usize),
    /// The payer has stopped the work, with this error of its own.
    Stopped(Box<dyn std::error::Error + Send + Sync>),
}
