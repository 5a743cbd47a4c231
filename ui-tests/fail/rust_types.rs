use inline_lisp::{FromLisp, IntoLisp, lisp_methods};

#[derive(IntoLisp)]
union Bits {
    whole: u32,
}

#[derive(IntoLisp)]
struct Clash {
    size: u32,
    #[lisp(rename = "size")]
    length: u32,
}

#[derive(FromLisp)]
#[lisp(skip)]
struct Skipped;

#[derive(FromLisp)]
struct Misspelt {
    #[lisp(name = "n")]
    count: u32,
}

#[lisp_methods]
struct NoBlock;

#[lisp_methods]
impl Default for NoBlock {
    fn default() -> NoBlock {
        NoBlock
    }
}

#[lisp_methods]
impl Clash {
    fn consume(self) {}
}

#[lisp_methods]
impl Skipped {
    fn generic<T>(&self, _: T) {}
}

#[lisp_methods]
impl Misspelt {
    async fn later(&self) {}
}

fn main() {
    Skipped.generic(1);
}
