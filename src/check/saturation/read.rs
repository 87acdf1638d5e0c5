//! Reads a saturated set, and the lines of its certificate.

use crate::check::rejection::{Rejection, invalid};
use crate::check::scanner::{Scanner, Token};
use crate::check::terms::TermReader;
use crate::logic::certificate::{Certificate, SaturatedClause};
use crate::logic::order::AtomOrdering;
use crate::logic::{Literal, Weight};
use rustc_hash::FxHashMap;

/// Returns the certificate, and the names of its clauses. `lines` are without their `%`.
pub fn read<'a>(
    reader: &mut TermReader<'a>,
    mut set: Scanner<'a>,
    mut lines: Scanner<'a>,
) -> Result<(Certificate, Vec<&'a str>), Rejection> {
    let mut certificate = read_order(&mut lines)?;
    let own_symbols = reader.terms.signature.len();
    reader.read_declarations(&mut set)?;
    reader.makes_instances = certificate.is_monomorphised;
    let (mut names, keyword) = (Vec::new(), if reader.terms.is_typed() { "tcf" } else { "cnf" });
    while set.peek() != Token::End {
        set.expect(&[keyword, "("])?;
        names.push(set.name()?);
        set.expect(&[","])?;
        let is_plain = set.is_at(&["plain"]);
        set.expect(if is_plain {
            &["plain", ","]
        } else {
            &["interpretation", "-", "herbrand", ","]
        })?;
        certificate
            .clauses
            .push(SaturatedClause { literals: clause(reader, &mut set)?, selected: None });
        set.expect(&[")", "."])?;
    }
    let positions = FxHashMap::from_iter(names.iter().copied().zip(0..));
    while lines.peek() != Token::End {
        let (line, kind) = (lines.line(), lines.name()?);
        lines.expect(&[":"])?;
        match kind {
            "selected" => {
                let name = lines.name()?;
                let &position = positions
                    .get(name)
                    .ok_or_else(|| invalid(line, format!("the set has no clause {name}")))?;
                lines.expect(&["literal"])?;
                let clause: &mut SaturatedClause = &mut certificate.clauses[position];
                clause.selected = Some(positive_number(&mut lines)? as usize - 1);
            }
            "definition" => {
                let literals = clause(reader, &mut lines)?;
                let unit = literals.first().filter(|it| literals.len() == 1 && !it.is_negative());
                let sides = unit.and_then(|it| reader.terms.sides(it.atom()));
                certificate
                    .definitions
                    .push(sides.ok_or_else(|| invalid(line, "a definition must be one equation"))?);
            }
            "lemma" => certificate.lemmas.push(clause(reader, &mut lines)?),
            _ => return Err(invalid(line, "expected `selected`, `definition` or `lemma`")),
        }
        lines.expect(&[";"])?;
    }
    reader.finish_declarations()?;
    // A new number could be another spelling of one that the problem has.
    let signature = &reader.terms.signature;
    let mut new = signature
        .objects()
        .into_iter()
        .filter(|it| it.index() >= own_symbols)
        .map(|it| &signature[it].name);
    if let Some(name) = new.find(|name| !name.starts_with('$')) {
        return Err(invalid(None, format!("{name} is not in the problem")));
    }
    Ok((certificate, names))
}

/// Reads `order: kbo, predicates_above, monomorphised;`, and then the lines `symbol: f/2 weight 1;`.
fn read_order(lines: &mut Scanner) -> Result<Certificate, Rejection> {
    lines.expect(&["order", ":"])?;
    let ordering = match lines.peek() {
        Token::Word("kbo") => AtomOrdering::Kbo,
        Token::Word("lpo") => AtomOrdering::Lpo,
        _ => return Err(lines.unexpected("`kbo` or `lpo`")),
    };
    lines.advance();
    let mut has = |word| lines.is_at(&[",", word]) && lines.expect(&[",", word]).is_ok();
    let (are_predicates_above, is_monomorphised) = (has("predicates_above"), has("monomorphised"));
    lines.expect(&[";"])?;
    let mut precedence = Vec::new();
    while lines.is_at(&["symbol"]) {
        lines.expect(&["symbol", ":"])?;
        let mut spelling = String::new();
        while spelling.is_empty()
            || !(lines.is_at(&[";"]) || lines.is_at(&["weight"]) && spelling.contains('/'))
        {
            let (Token::Word(text)
            | Token::Integer(text)
            | Token::Object(text)
            | Token::Sign(text)) = lines.peek()
            else {
                return Err(lines.unexpected("a symbol"));
            };
            spelling += text;
            lines.advance();
        }
        let weight = if lines.expect(&["weight"]).is_ok() { positive_number(lines)? } else { 1 };
        lines.expect(&[";"])?;
        precedence.push((spelling, weight));
    }
    Ok(Certificate {
        ordering,
        are_predicates_above,
        is_monomorphised,
        precedence,
        ..Certificate::default()
    })
}

fn positive_number(scanner: &mut Scanner) -> Result<Weight, Rejection> {
    let Token::Integer(text) = scanner.peek() else { return Err(scanner.unexpected("a number")) };
    let number = text
        .parse()
        .ok()
        .filter(|&it| it > 0)
        .ok_or_else(|| scanner.unexpected("a positive number"))?;
    scanner.advance();
    Ok(number)
}

fn clause<'a>(
    reader: &mut TermReader<'a>,
    scanner: &mut Scanner<'a>,
) -> Result<Vec<Literal>, Rejection> {
    let line = scanner.line();
    match reader.clause(scanner)? {
        (literals, false) => Ok(literals),
        (_, true) => Err(invalid(line, "a clause of a certificate cannot have the literal $true")),
    }
}
