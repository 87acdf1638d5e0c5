//! Where a lockstep run is shown: as text while it goes on, or in a transcript for later.

use super::shown::{Block, Opening, Transcript};
use super::side_by_side::SideBySide;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};

/// A transcript that is kept outside the thread that does the work, so that it is whole and
/// well-formed even if that thread is abandoned.
#[derive(Clone, Default)]
pub struct SharedTranscript(Arc<Mutex<Transcript>>);

impl SharedTranscript {
    pub fn take(&self) -> Transcript {
        self.with(std::mem::take)
    }

    fn with<T>(&self, access: impl FnOnce(&mut Transcript) -> T) -> T {
        access(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

enum Sink {
    Text(SideBySide),
    Kept(SharedTranscript),
}

pub struct View {
    sink: Sink,
    /// How many literals of the trail are shown.
    pub(super) trail: usize,
}

impl View {
    /// Prints the run in two columns, as it goes.
    pub fn as_text(out: Box<dyn Write + Send>, trail: usize) -> Self {
        Self { sink: Sink::Text(SideBySide::new(out)), trail }
    }

    pub fn kept_in(transcript: SharedTranscript, trail: usize) -> Self {
        Self { sink: Sink::Kept(transcript), trail }
    }

    pub(super) fn begin(&mut self, opening: Opening) -> io::Result<()> {
        match &mut self.sink {
            Sink::Text(columns) => return columns.begin(&opening),
            Sink::Kept(transcript) => transcript.with(|it| it.opening = opening),
        }
        Ok(())
    }

    pub(super) fn show(&mut self, block: Block) -> io::Result<()> {
        match &mut self.sink {
            Sink::Text(columns) => return columns.block(&block),
            Sink::Kept(transcript) => transcript.with(|it| it.blocks.push(block)),
        }
        Ok(())
    }

    pub(super) fn end(self) -> io::Result<()> {
        match self.sink {
            Sink::Text(columns) => columns.end(),
            Sink::Kept(_) => Ok(()),
        }
    }
}
