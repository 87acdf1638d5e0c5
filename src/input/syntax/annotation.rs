//! Annotations, which are checked and then ignored.
//!
//! ```text
//! annotations  = ["," general_term ["," list]]
//! general_term = (list | data) [":" general_term]
//! list         = "[" [general_term {"," general_term}] "]"
//! data         = atomic_word ["(" general_term {"," general_term} ")"]
//!              | variable | number | distinct_object
//!              | ("$cnf" | "$fof" | "$fot" | "$tff" | "$thf") "(" formula or term ")"
//! ```

use super::{Class, Fault, Parser, Word};

const FORMULA_DATA: [&[u8]; 5] = [b"$cnf", b"$fof", b"$fot", b"$tff", b"$thf"];

/// The characters of the typed languages, other than those of words and brackets.
const TYPED_SIGNS: &[u8] = b"!#&*+,-.:<=>?@^|~/\\_";

impl<'a> Parser<'a> {
    /// Parses from after the comma that follows the formula, up to and including the statement's
    /// closing parenthesis.
    pub(super) fn annotations(&mut self) -> Result<(), Fault<'a>> {
        self.general_term("an annotation")?;
        if !self.lexer.eat(",") {
            return self.lexer.expect(")", "`,` or `)` after an annotation");
        }
        self.lexer.expect("[", "a list of annotations")?;
        self.rest_of_list(|parser| parser.general_term("an annotation"))?;
        self.lexer.expect(")", "`)`")
    }

    pub(super) fn general_term(&mut self, expected: &str) -> Result<(), Fault<'a>> {
        let inner = |parser: &mut Self| parser.nested(|p| p.general_term("an annotation"));
        if self.lexer.eat("[") {
            self.rest_of_list(inner)?;
        } else {
            let is_data = |w: Word| w.class != Class::Dollar || FORMULA_DATA.contains(&w.text);
            let word = self.lexer.word_if(expected, is_data)?;
            if word.class == Class::Dollar {
                self.formula_data(word)?;
            } else if word.class.is_atomic() && self.lexer.eat("(") {
                self.separated(",", inner)?;
                self.lexer.expect(")", "`,` or `)` in an annotation")?;
            }
        }
        if self.lexer.eat(":") { inner(self) } else { Ok(()) }
    }

    /// What follows the opening bracket of a list that may be empty.
    fn rest_of_list(
        &mut self,
        item: impl FnMut(&mut Self) -> Result<(), Fault<'a>>,
    ) -> Result<(), Fault<'a>> {
        if self.lexer.eat("]") {
            return Ok(());
        }
        self.separated(",", item)?;
        self.lexer.expect("]", "`,` or `]` in an annotation")
    }

    fn formula_data(&mut self, language: Word) -> Result<(), Fault<'a>> {
        let (nodes, literals, steps) = (self.nodes.len(), self.literals.len(), self.steps.len());
        self.lexer.expect("(", "`(`")?;
        match language.text {
            b"$cnf" => self.disjunction()?,
            b"$fof" => self.formula()?,
            b"$fot" => self.term("a term")?,
            _ => self.skip_typed()?,
        }
        // What an annotation mentions is no part of the clause or formula that it annotates.
        self.nodes.truncate(nodes);
        self.literals.truncate(literals);
        self.steps.truncate(steps);
        self.lexer.expect(")", "`)` after the formula of an annotation")
    }

    /// Skips TFF or THF up to a closing bracket. Only its words and brackets are checked.
    fn skip_typed(&mut self) -> Result<(), Fault<'a>> {
        const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];
        loop {
            if let Some((_, close)) = BRACKETS.iter().find(|(open, _)| self.lexer.eat(open)) {
                self.nested(Self::skip_typed)?;
                if !self.lexer.eat(close) {
                    return Err(self.lexer.unexpected(&format!("`{close}`")));
                }
                continue;
            }
            match self.lexer.rest() {
                [b')' | b']' | b'}', ..] | [b'/', b'*', ..] => return Ok(()),
                [sign, ..] if TYPED_SIGNS.contains(sign) => self.lexer.skip_unchecked(),
                _ => self.lexer.word("the rest of a formula").map(drop)?,
            }
        }
    }
}
