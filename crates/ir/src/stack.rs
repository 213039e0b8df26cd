//! The operand stack, for the lifter and the verifier alike: one entry for each value, measured in
//! the JVM's words so that `max_stack` and the forms of `dup` come out right.

use jbraid_classes::Instruction;

pub(crate) trait Words: Clone {
    /// 2 for a long or double, else 1.
    fn words(&self) -> usize;
}

#[derive(Clone)]
pub(crate) struct Stack<T> {
    entries: Vec<T>,
    words: usize,
    limit: usize,
}

type Done<T = ()> = Result<T, &'static str>;

const UNDERFLOW: &str = "the operand stack has too few values";

impl<T: Words> Stack<T> {
    pub fn new(limit: u16) -> Stack<T> {
        Stack { entries: Vec::new(), words: 0, limit: limit.into() }
    }

    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    /// An entry may be replaced only by one of the same size.
    pub fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.words = 0;
    }

    pub fn push(&mut self, entry: T) -> Done {
        self.grow(entry.words())?;
        self.entries.push(entry);
        Ok(())
    }

    pub fn pop(&mut self) -> Done<T> {
        let entry = self.entries.pop().ok_or(UNDERFLOW)?;
        self.words -= entry.words();
        Ok(entry)
    }

    /// Runs one of the `pop`, `dup` and `swap` instructions.
    pub fn shuffle(&mut self, instruction: &Instruction) -> Done {
        let (moved, skipped) = match instruction {
            Instruction::Pop | Instruction::Dup => (1, 0),
            Instruction::DupX1 | Instruction::Swap => (1, 1),
            Instruction::DupX2 => (1, 2),
            Instruction::Pop2 | Instruction::Dup2 => (2, 0),
            Instruction::Dup2X1 => (2, 1),
            _ => (2, 2),
        };
        let len = self.entries.len();
        let top = self.below(len, moved)?;
        let bottom = self.below(top, skipped)?;
        match instruction {
            Instruction::Swap => self.entries.swap(top, bottom),
            Instruction::Pop | Instruction::Pop2 => {
                self.entries.truncate(top);
                self.words -= moved;
            }
            _ => {
                self.grow(moved)?;
                self.entries.extend_from_within(top..);
                self.entries[bottom..len].rotate_right(len - top);
            }
        }
        Ok(())
    }

    /// Where the entries that take the `words` words below index `end` start.
    fn below(&self, end: usize, mut words: usize) -> Done<usize> {
        let mut start = end;
        while words > 0 {
            start = start.checked_sub(1).ok_or(UNDERFLOW)?;
            let rest = words.checked_sub(self.entries[start].words());
            words = rest.ok_or("it splits a long or double on the operand stack")?;
        }
        Ok(start)
    }

    fn grow(&mut self, words: usize) -> Done {
        self.words += words;
        if self.words > self.limit { Err("the operand stack exceeds max_stack") } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use jbraid_classes::Instruction::*;

    use super::*;

    /// Capitals are longs.
    impl Words for char {
        fn words(&self) -> usize {
            1 + usize::from(self.is_uppercase())
        }
    }

    fn shuffled(before: &str, instruction: &Instruction) -> Option<String> {
        let mut stack = Stack::new(6);
        before.chars().for_each(|entry| stack.push(entry).unwrap());
        stack.shuffle(instruction).ok()?;
        assert_eq!(stack.words, stack.entries.iter().map(Words::words).sum());
        Some(stack.entries.iter().collect())
    }

    #[test]
    fn every_form_moves_the_right_values() {
        let forms = [
            (Pop, "ab", "a"),
            (Pop2, "abc", "a"),
            (Pop2, "aB", "a"),
            (Dup, "ab", "abb"),
            (DupX1, "ab", "bab"),
            (DupX2, "abc", "cabc"),
            (DupX2, "Ab", "bAb"),
            (Dup2, "ab", "abab"),
            (Dup2, "A", "AA"),
            (Dup2X1, "abc", "bcabc"),
            (Dup2X1, "aB", "BaB"),
            (Dup2X2, "abcd", "cdabcd"),
            (Dup2X2, "abC", "CabC"),
            (Dup2X2, "Abc", "bcAbc"),
            (Dup2X2, "AB", "BAB"),
            (Swap, "abc", "acb"),
        ];
        for (instruction, before, after) in forms {
            assert_eq!(shuffled(before, &instruction).as_deref(), Some(after), "{instruction:?}");
        }
    }

    #[test]
    fn splits_underflow_and_overflow_are_refused() {
        let forms =
            [(Pop, "A"), (Pop2, "Ab"), (Swap, "Ab"), (Dup2X2, "AbC"), (Dup, ""), (Dup2, "ABC")];
        for (instruction, before) in forms {
            assert_eq!(shuffled(before, &instruction), None, "{instruction:?}");
        }
    }
}
