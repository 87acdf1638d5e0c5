//! Tables for `\input`, which need the package booktabs and no other.

use super::escape::{latex as escape, visible};
use super::table::{Cell, Heading, Table};

/// A `tabular` cannot break across pages, so a longer table becomes several.
const PAGE_ROWS: usize = 40;

/// A single table is written without a title, so that the user can put it into a float. Several
/// tables are written with their titles.
pub fn latex(tables: &[Table], notes: &[String]) -> String {
    let mut out = String::from("% Needs \\usepackage{booktabs}.\n");
    for note in notes {
        out += &format!("% Note: {}\n", escape(note));
    }
    for table in tables {
        out += &format!("% {}. {}\n", table.title, visible(&table.legend));
        let mut pages: Vec<String> =
            table.rows.chunks(PAGE_ROWS).map(|rows| tabular(&table.headings, rows)).collect();
        if pages.is_empty() {
            pages.push(tabular(&table.headings, &[]));
        }
        if tables.len() > 1 {
            out += &format!(
                "\\par\\bigskip\\noindent\\textbf{{{}}}\\par\\nopagebreak\\smallskip\\noindent\n",
                table.title
            );
        }
        out += &pages.join("\\par\\medskip\\noindent\n");
    }
    out
}

fn tabular(headings: &[Heading], rows: &[Vec<Cell>]) -> String {
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let alignment: String = headings.iter().map(|h| if h.is_number { 'r' } else { 'l' }).collect();
    let mut out = format!("\\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n");
    if headings.iter().any(|heading| !heading.group.is_empty()) {
        let (mut cells, mut rules, mut end) = (Vec::new(), String::new(), 0);
        for group in headings.chunk_by(|a, b| a.group == b.group) {
            let (name, width) = (escape(&group[0].group), group.len());
            if !name.is_empty() {
                rules += &format!("\\cmidrule(lr){{{}-{}}}", end + 1, end + width);
            }
            cells.push(format!("\\multicolumn{{{width}}}{{c}}{{{name}}}"));
            end += width;
        }
        out += &format!("{}{rules}\n", line(cells));
    }
    out += &line(headings.iter().map(|heading| escape(heading.name)).collect());
    out += "\\midrule\n";
    out.extend(rows.iter().map(|row| line(row.iter().map(cell).collect())));
    out + "\\bottomrule\n\\end{tabular}\n"
}

fn cell(cell: &Cell) -> String {
    let text = cell.to_string();
    match (cell, text.split_once('e')) {
        (Cell::Empty, _) => "--".to_owned(),
        (Cell::Number(_), Some((mantissa, exponent))) => {
            format!("${mantissa} \\times 10^{{{exponent}}}$")
        }
        _ => escape(&text),
    }
}
