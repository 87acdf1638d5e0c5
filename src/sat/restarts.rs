//! When to restart: after numbers of conflicts that follow Luby's sequence 1, 1, 2, 1, 1, 2, 4, ...

use super::Cdcl;

const CONFLICTS_PER_UNIT: u64 = 500;

#[derive(Debug)]
pub struct Restarts {
    /// The state of Knuth's "reluctant doubling". Its second number is the current term.
    pair: (u64, u64),
    /// The number of conflicts at which the next restart is due.
    next: u64,
}

impl Default for Restarts {
    fn default() -> Self {
        Self { pair: (1, 1), next: CONFLICTS_PER_UNIT }
    }
}

impl Restarts {
    /// Whether to restart now, after this many conflicts in all.
    fn is_due(&mut self, conflicts: u64) -> bool {
        if conflicts < self.next {
            return false;
        }
        let (u, v) = self.pair;
        self.pair = if u & u.wrapping_neg() == v { (u + 1, 1) } else { (u, 2 * v) };
        self.next = conflicts + CONFLICTS_PER_UNIT * self.pair.1;
        true
    }
}

impl Cdcl {
    /// Whether the caller should backtrack to level 0 now. If so, the next interval starts.
    pub fn is_restart_due(&mut self) -> bool {
        self.techniques.restarts && self.restarts.is_due(self.conflicts)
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
