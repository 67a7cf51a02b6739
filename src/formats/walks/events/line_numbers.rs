//! The line of each row. In most tables they just count up, and then take no memory.

#[derive(Default)]
pub(super) struct LineNumbers {
    first: usize,
    /// So many rows are on one line after another.
    regular: usize,
    later: Vec<u32>,
}

impl LineNumbers {
    #[inline]
    pub fn push(&mut self, line: usize) {
        if self.regular == 0 {
            self.first = line;
        }
        if self.later.is_empty() && line == self.first + self.regular {
            self.regular += 1;
        } else {
            self.later.push(line as u32);
        }
    }

    #[inline]
    pub fn get(&self, row: u32) -> usize {
        let row = row as usize;
        row.checked_sub(self.regular).map_or(self.first + row, |place| self.later[place] as usize)
    }
}
