//! The types of numbers, and of the TPTP's arithmetic symbols.
//!
//! Each of these symbols exists once for each type of numbers. Nothing here gives them a meaning.

use super::tree::Node;
use super::types::{Checked, NUMBER_TYPES, TypeChecker, Typed, miscount, type_error, unknown};
use crate::logic::{Declaration, Kind, TermId};

/// The arity of a symbol, and its result if the arguments have the type `own`.
fn signature<'n>(name: &str, own: &'n str) -> Option<(usize, &'n str)> {
    Some(match name {
        "$less" | "$lesseq" | "$greater" | "$greatereq" => (2, "$o"),
        "$is_int" | "$is_rat" => (1, "$o"),
        "$uminus" | "$abs" | "$floor" | "$ceiling" | "$truncate" | "$round" => (1, own),
        "$quotient" if own == "$int" => (2, "$rat"),
        "$sum" | "$difference" | "$product" | "$quotient" => (2, own),
        "$quotient_e" | "$quotient_t" | "$quotient_f" => (2, own),
        "$remainder_e" | "$remainder_t" | "$remainder_f" => (2, own),
        "$to_int" => (1, "$int"),
        "$to_rat" => (1, "$rat"),
        "$to_real" => (1, "$real"),
        _ => return None,
    })
}

impl TypeChecker<'_> {
    pub fn number_type(&mut self, name: &str) -> TermId {
        self.known.has_arithmetic = true;
        let symbol = self.terms.signature.intern(name, 0, Kind::Type);
        self.terms.apply(symbol, &[])
    }

    /// The spelling of a number tells its type.
    pub fn number(&mut self, written: &str) -> TermId {
        let own_type = self.number_type(match written {
            _ if written.contains('/') => "$rat",
            _ if written.contains(['.', 'e', 'E']) => "$real",
            _ => "$int",
        });
        let symbol = self.known.numbers.intern_typed(&mut self.terms.signature, written, own_type);
        self.terms.apply(symbol, &[])
    }

    #[inline(never)] // Its locals would enlarge the frames of the recursion.
    pub fn arithmetic<'a>(
        &mut self,
        name: &str,
        nodes: &[Node<'a>],
        at: &'a [u8],
    ) -> Checked<'a, Typed> {
        let (arity, _) = signature(name, "").ok_or_else(|| unknown(at, name))?;
        if nodes.len() != arity {
            return Err(miscount(at, name, arity, nodes.len()));
        }
        let (arguments, own_type) = self.alike(nodes, None)?;
        let found = self.written(own_type);
        let Some((_, result)) = signature(name, &found).filter(|_| NUMBER_TYPES.contains(&&*found))
        else {
            let expected = "`$int`, `$rat` or `$real`";
            return Err(type_error(
                nodes[0].at,
                format_args!("this has the type `{found}`, but `{name}` expects {expected}"),
            ));
        };
        let (kind, result) = match result {
            "$o" => (Kind::Predicate, TermId::BOOLEAN),
            _ => (Kind::Function, self.number_type(result)),
        };
        let symbol = self.terms.overloaded(name, own_type).unwrap_or_else(|| {
            let declaration = Declaration::new(0, vec![own_type; arity], result);
            self.terms.signature.declare(name, kind, declaration.into())
        });
        Ok((self.apply(symbol, arguments), result))
    }
}
