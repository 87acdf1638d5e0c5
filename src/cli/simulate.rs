//! `sclsup simulate`

use super::Exit;
use anyhow::{Result, bail};

/// Not available yet
#[derive(Debug, clap::Args)]
#[command(after_help = "sclsup simulate")]
pub struct Args {}

pub fn run(_: Args) -> Result<Exit> {
    bail!("simulate is not available yet")
}
