//! `sclsup report`

use super::Exit;
use anyhow::{Result, bail};

/// Not available yet
#[derive(Debug, clap::Args)]
#[command(after_help = "sclsup report")]
pub struct Args {}

pub fn run(_: Args) -> Result<Exit> {
    bail!("report is not available yet")
}
