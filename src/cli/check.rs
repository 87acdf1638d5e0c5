//! `sclsup check`

use super::Exit;
use anyhow::{Result, bail};

/// Not available yet
#[derive(Debug, clap::Args)]
#[command(after_help = "sclsup check")]
pub struct Args {}

pub fn run(_: Args) -> Result<Exit> {
    bail!("check is not available yet")
}
