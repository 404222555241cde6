//! The limits on a sheet. A small file can unpack to any size, so they count what is read from it.

/// As many rows, columns and characters in a cell as a spreadsheet holds.
pub const MAX_ROWS: usize = 1_048_576;
pub const MAX_COLUMNS: usize = 16_384;
pub const MAX_CHARACTERS: usize = 32_767;

/// The most memory for a file and its cells together.
const MAX_MEMORY: usize = 320 << 20;

/// The memory that is left for a file and its cells.
#[derive(Clone, Copy)]
pub struct Budget(usize);

impl Budget {
    pub fn for_file(bytes: &[u8]) -> Self {
        Self(MAX_MEMORY.saturating_sub(bytes.len()))
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| {
            format!(
                "its cells take more than the limit of {} MiB; split the file, or delete the columns and sheets that are not needed",
                MAX_MEMORY >> 20
            )
        })?;
        Ok(())
    }
}

pub fn check_length(text: &str) -> Result<(), String> {
    if text.len() > MAX_CHARACTERS && text.chars().nth(MAX_CHARACTERS).is_some() {
        return Err(too_long());
    }
    Ok(())
}

pub fn too_long() -> String {
    format!("a cell has more characters than the limit of {MAX_CHARACTERS}")
}

pub fn too_many_rows() -> String {
    format!("it has more rows than the limit of {MAX_ROWS}")
}

pub fn too_many_columns() -> String {
    format!("it has more columns than the limit of {MAX_COLUMNS}")
}
