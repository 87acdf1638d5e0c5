//! When to restart: after numbers of conflicts that follow Luby's sequence 1, 1, 2, 1, 1, 2, 4, ...

const CONFLICTS_PER_UNIT: u64 = 500;

#[derive(Debug)]
pub struct Restarts {
    /// Knuth's pair for reluctant doubling. The second is the sequence's term.
    pair: (u64, u64),
    next: u64,
}

impl Default for Restarts {
    fn default() -> Self {
        Self { pair: (1, 1), next: CONFLICTS_PER_UNIT }
    }
}

impl Restarts {
    /// Whether to restart now, after this many conflicts in all.
    pub fn is_due(&mut self, conflicts: u64) -> bool {
        if conflicts < self.next {
            return false;
        }
        let (u, v) = self.pair;
        self.pair = if u & u.wrapping_neg() == v { (u + 1, 1) } else { (u, 2 * v) };
        self.next = conflicts + CONFLICTS_PER_UNIT * self.pair.1;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gaps_are_lubys() {
        let mut restarts = Restarts::default();
        let due: Vec<u64> =
            (0..=12 * CONFLICTS_PER_UNIT).filter(|&conflicts| restarts.is_due(conflicts)).collect();
        assert_eq!(due, [1, 2, 4, 5, 6, 8, 12].map(|units| units * CONFLICTS_PER_UNIT));
    }
}
