//! The declarations of the C header, as `cbindgen` lays it out.

use crate::Items;

/// A member of a struct or an enum has its position, on which compiled programs rely.
pub fn declarations(header: &str) -> Items {
    let code = header.lines().map(str::trim).filter(|line| {
        !line.is_empty() && !line.starts_with(['/', '*', '#']) && !line.contains("extern \"C\"")
    });
    let (mut items, mut pending) = (Items::new(), Vec::new());
    let mut owner: Option<(&str, usize)> = None;
    for line in code {
        if let Some(opening) = line.strip_suffix(" {") {
            owner = Some((opening.trim_start_matches("typedef "), 0));
        } else if line.starts_with('}') {
            owner = None;
        } else if let Some((name, index)) = &mut owner {
            items.insert(format!("{name} [{index:02}] {}", line.trim_end_matches([',', ';'])));
            *index += 1;
        } else {
            pending.push(line);
            if line.ends_with(';') {
                items.insert(std::mem::take(&mut pending).join(" "));
            }
        }
    }
    items
}
