//! `sclsup report`

use super::{Exit, print, warn};
use crate::report::{self, ResultGrid, Section, Table, visible};
use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  sclsup report results/mine.csv
  sclsup report results/shard-*.csv -o report.html --plots figures
  sclsup report ours.csv peers.csv --common --section summary -o table.tex
  sclsup report results/mine.csv --section problems --format csv

Exit status: 0, or 2 for bad input or usage.";

/// The rows of a table that a terminal shows unasked.
const TERMINAL_ROWS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Aligned for a terminal
    #[value(alias = "txt")]
    Table,
    /// One section, for other programs
    Csv,
    /// Pipe tables
    #[value(alias = "md")]
    Markdown,
    /// booktabs tables, for \input
    #[value(alias = "tex")]
    Latex,
    /// One self-contained page, with plots and tables that sort and filter
    #[value(alias = "htm")]
    Html,
}

/// Compare the strategies in result files, as tables and plots
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files that bench wrote: shards, other versions, other options, other provers
    #[arg(required = true, value_name = "CSV")]
    files: Vec<PathBuf>,

    /// The output format [default: by the extension of -o, else table]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Write to FILE [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The tables, separated by commas [default: for table, summary to breaks; for csv, summary; for latex, summary to domain; else all]
    #[arg(short, long, alias = "sections", value_enum, value_delimiter = ',')]
    section: Vec<Section>,

    /// Keep only the problems that every strategy ran
    #[arg(long)]
    common: bool,

    /// Also save the plots in DIR, as SVG
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
}

impl Args {
    fn format(&self) -> Result<Format> {
        match (self.format, self.output.as_deref().and_then(Path::extension)) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(Format::Table),
            (None, Some(extension)) => match Format::from_str(&extension.to_string_lossy(), true) {
                Ok(format) => Ok(format),
                Err(_) => bail!("no format has the extension {extension:?}; give --format"),
            },
        }
    }

    fn tables(&self, grid: &ResultGrid, format: Format) -> Vec<Table> {
        use Section::{
            All, AnsweredBy, Breaks, Domain, Redundancy, Simulation, Status, Summary, Wrong,
        };
        let of = |sections: &[Section]| -> Vec<Table> {
            let is_new =
                |&(index, section): &(usize, &Section)| !sections[..index].contains(section);
            let sections = sections.iter().enumerate().filter(is_new);
            sections.flat_map(|(_, section)| section.tables(grid)).collect()
        };
        let mut tables = match format {
            _ if self.section.contains(&All) => return of(&[All]),
            _ if !self.section.is_empty() => return of(&self.section),
            Format::Table => of(&[Summary, Wrong, Simulation, Breaks, Redundancy, AnsweredBy]),
            Format::Csv => of(&[Summary]),
            Format::Latex => {
                of(&[Summary, Wrong, Simulation, Breaks, Redundancy, AnsweredBy, Status, Domain])
            }
            Format::Markdown | Format::Html => of(&[All]),
        };
        tables.retain(|table| !table.rows.is_empty());
        if format == Format::Table {
            for table in &mut tables[1..] {
                table.shorten(TERMINAL_ROWS, &format!("--section {}", table.name));
            }
        }
        tables
    }

    /// Measurements take hours to make again, so none is ever replaced by a report.
    fn check_target(&self, path: &Path) -> Result<()> {
        if !path.is_file() {
            return Ok(());
        }
        let identity = |path: &Path| path.metadata().map(|file| (file.dev(), file.ino())).ok();
        let is_input = self.files.iter().any(|input| identity(input) == identity(path));
        ensure!(!is_input, "the output would overwrite the input {}", path.display());
        let mut start = [0; 15];
        let is_read = File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
        let is_results = is_read && &start == b"format,version,";
        ensure!(!is_results, "the output would overwrite the result file {}", path.display());
        Ok(())
    }
}

pub fn run(args: Args) -> Result<Exit> {
    let format = args.format()?;
    ensure!(
        format != Format::Csv || args.section.len() <= 1 && !args.section.contains(&Section::All),
        "a CSV holds one table; give one --section"
    );
    let mut grid = ResultGrid::read(&args.files)?;
    if args.common {
        grid.keep_common()?;
    }
    let (tables, notes) = (args.tables(&grid, format), grid.notes());
    let has_plots = format == Format::Html || args.plots.is_some();
    let plots = if has_plots { report::plots(&grid) } else { Vec::new() };
    let text = match format {
        Format::Table => report::terminal(&tables, &notes),
        Format::Csv => report::csv(&tables[0]),
        Format::Markdown => report::markdown(&tables, &notes),
        Format::Latex => report::latex(&tables, &notes),
        Format::Html => report::html(&tables, &plots, &notes),
    };

    let output = args.output.clone().filter(|path| path != Path::new("-"));
    let mut files: Vec<(PathBuf, &str)> =
        output.iter().map(|path| (path.clone(), &*text)).collect();
    if let Some(folder) = &args.plots {
        files.extend(
            plots.iter().map(|plot| (folder.join(format!("{}.svg", plot.name)), &*plot.svg)),
        );
        if plots.is_empty() {
            warn("nothing is solved, so there is no plot");
        }
    }
    files.iter().try_for_each(|(path, _)| args.check_target(path))?;
    for (path, content) in files {
        let folder = fs::create_dir_all(path.parent().unwrap_or(Path::new("")));
        (folder.and_then(|()| fs::write(&path, content)))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    if output.is_none() {
        print(|out| out.write_all(text.as_bytes()))?;
    }
    // These two formats have no place where a reader would see them.
    if matches!(format, Format::Csv | Format::Latex) {
        notes.iter().for_each(|note| warn(visible(note)));
    }
    Ok(Exit::Success)
}
