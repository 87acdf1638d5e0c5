//! `sclsup diff`

use super::Exit;
use anyhow::{Result, bail};

/// Not available yet
#[derive(Debug, clap::Args)]
#[command(after_help = "sclsup diff")]
pub struct Args {}

pub fn run(_: Args) -> Result<Exit> {
    bail!("diff is not available yet")
}
