//! What a strategy may use, besides its budget of time.

#[derive(Clone, Copy, Debug)]
pub struct Resources {
    /// How many threads may work at a time.
    pub jobs: usize,
    /// The memory that the strategy may plan with. Outside a race, that is the limit of the run.
    pub memory_bytes: u64,
    /// In a race, a strategy should give up before it ends the whole run for lack of memory.
    pub is_racing: bool,
}

impl Resources {
    /// Those of a whole run.
    pub fn new(jobs: usize, memory_bytes: u64) -> Self {
        Self { jobs, memory_bytes, is_racing: false }
    }
}
