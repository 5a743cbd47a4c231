//! Scripts that wait for async Rust functions, side by side on one interpreter.
//!
//! Run it with `cargo run --example tokio --features async`.

use inline_lisp::{Lisp, Result, lisp};
use std::time::Duration;
use tokio::time::{sleep, timeout};

/// Stands in for a request to a service.
async fn price(item: String) -> Result<u32, String> {
    sleep(Duration::from_millis(50)).await;
    match item.as_str() {
        "tea" => Ok(3),
        "cake" => Ok(5),
        _ => Err(format!("no price for {item}")),
    }
}

#[tokio::main]
pub async fn main() -> Result<()> {
    let lisp = Lisp::builder().sandbox().build();
    lisp.define_fn("price", price)?;
    lisp.run(lisp! {
        (extern price)
        (define (bill items)
          (guard (problem (#t (error-object-message problem)))
            (number->string (apply + (map price items)))))
    })?;

    // While one waits for a price, the others run. The endless one yields now and then, and
    // `timeout` cancels it by dropping it.
    let (first, second, endless) = tokio::join!(
        lisp.call_async::<String>("bill", (["tea", "cake", "tea"],)),
        lisp.call_async::<String>("bill", (["tea", "soup"],)),
        timeout(Duration::from_millis(200), lisp.eval_async::<()>("(let loop () (loop))")),
    );
    println!("first bill: {}", first?);
    println!("second bill: {}", second?);
    println!("endless loop cancelled: {}", endless.is_err());
    Ok(())
}
