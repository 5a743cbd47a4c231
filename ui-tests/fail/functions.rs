use inline_lisp::{lisp, lisp_methods};

struct Opaque;
struct Image;

#[lisp_methods]
impl Image {
    #[lisp(owned_bytes)]
    fn size(&self) -> u32 {
        0
    }

    fn draw(&self, _: Opaque) {}
}

fn main() {
    let _ = lisp! { ({|_: Opaque| 1} 2) };
    let _ = lisp! { ({|n: i32| (n, Opaque)} 2) };
}
