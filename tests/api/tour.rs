//! The README's first example does what it says.

#[allow(dead_code)]
#[path = "../../examples/tour.rs"]
mod example;

#[test]
fn the_tour_prints_its_report() -> inline_lisp::Result<()> {
    let mut output = Vec::new();
    example::tour(&mut output)?;
    assert_eq!(String::from_utf8_lossy(&output), include_str!("tour.stdout"));
    Ok(())
}
