//! Work on slices that is cheap to build.

/// `items.iter().map(convert).collect()`, which ends at the first error. Each use of that makes
/// `rustc` instantiate about twenty functions, and each use of this, one.
pub(crate) fn try_map<'a, T, U, E>(
    items: &'a [T],
    mut convert: impl FnMut(&'a T) -> Result<U, E>,
) -> Result<Vec<U>, E> {
    let mut results = Vec::with_capacity(items.len());
    for item in items {
        results.push(convert(item)?);
    }
    Ok(results)
}
