//! The lists in which a join looks up what may match a literal.
//!
//! Each symbol has a table. Its *rows* are the atoms or terms with that root which have been true,
//! or a side of a rule, or a subterm of one of these. So `~p(f(X,Y))` with X ↦ a is solved from the
//! inside: the table of f lists the rows f(a,…), and each gives one atom to look up.
//!
//! Rows are never removed, so a join checks the value of each. Every list ascends by weight, which
//! lets a join stop at the first row that is too heavy.

use super::term_map::{TermMap, insert_by_weight};
use crate::logic::{SymbolId, TermId, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug)]
pub struct ListId(u32);

const EMPTY: ListId = ListId(0);

#[derive(Debug)]
struct Table {
    rows: ListId,
    /// For each argument, the rows by the term that they have there. It is made on first use.
    columns: Vec<Option<FxHashMap<TermId, ListId>>>,
    /// The rows by a term that they have been rewritten to.
    by_normal_form: FxHashMap<TermId, ListId>,
}

#[derive(Debug)]
pub struct Tables {
    lists: Vec<Vec<TermId>>,
    tables: Vec<Table>,
    is_row: TermMap<bool>,
    /// The rules that are in a list of `by_normal_form`.
    rules: FxHashSet<[TermId; 2]>,
}

fn new_list(lists: &mut Vec<Vec<TermId>>) -> ListId {
    lists.push(Vec::new());
    ListId(lists.len() as u32 - 1)
}

/// Inserts `row` into the list that `index` has for `key`.
#[inline]
fn insert(
    lists: &mut Vec<Vec<TermId>>,
    index: &mut FxHashMap<TermId, ListId>,
    key: TermId,
    row: TermId,
    terms: &Terms,
) {
    terms.charge(4);
    let list = *index.entry(key).or_insert_with(|| new_list(lists));
    insert_by_weight(&mut lists[list.0 as usize], terms, row);
}

impl Tables {
    pub fn new(terms: &Terms) -> Self {
        let mut lists = vec![Vec::new()];
        let table = |arity| Table {
            rows: new_list(&mut lists),
            columns: vec![None; arity],
            by_normal_form: FxHashMap::default(),
        };
        let tables = terms.signature.iter().map(|(_, symbol)| symbol.arity).map(table).collect();
        Self { lists, tables, is_row: TermMap::default(), rules: FxHashSet::default() }
    }

    #[inline]
    pub fn list(&self, list: ListId) -> &[TermId] {
        &self.lists[list.0 as usize]
    }

    /// Makes `term` and its subterms rows.
    pub fn add(&mut self, terms: &Terms, term: TermId) {
        if self.is_row.replace(term, true) {
            return;
        }
        // The subterms are lighter, so in this order each row is likely to go to the end of its list.
        for &argument in terms.arguments(term) {
            self.add(terms, argument);
        }
        let table = &mut self.tables[terms.symbol(term).index()];
        insert_by_weight(&mut self.lists[table.rows.0 as usize], terms, term);
        for (column, &argument) in table.columns.iter_mut().zip(terms.arguments(term)) {
            if let Some(column) = column {
                insert(&mut self.lists, column, argument, term, terms);
            }
        }
    }

    pub fn add_rule(&mut self, terms: &Terms, left: TermId, right: TermId) {
        self.add(terms, left);
        self.add(terms, right);
        if self.rules.insert([left, right]) {
            let table = &mut self.tables[terms.symbol(left).index()];
            insert(&mut self.lists, &mut table.by_normal_form, right, left, terms);
        }
    }

    #[inline]
    pub fn rows(&self, symbol: SymbolId) -> ListId {
        self.tables[symbol.index()].rows
    }

    /// The rows of `symbol` that have `argument` at `position`.
    #[inline]
    pub fn rows_with(
        &mut self,
        terms: &Terms,
        symbol: SymbolId,
        position: usize,
        argument: TermId,
    ) -> ListId {
        let Self { lists, tables, .. } = self;
        let Table { rows, columns, .. } = &mut tables[symbol.index()];
        let column = columns[position].get_or_insert_with(|| {
            let mut column = FxHashMap::default();
            for row in lists[rows.0 as usize].clone() {
                insert(lists, &mut column, terms.arguments(row)[position], row, terms);
            }
            column
        });
        column.get(&argument).copied().unwrap_or(EMPTY)
    }

    /// The rows of `symbol` that may be rewritten to `normal_form`, if there is any.
    #[inline]
    pub fn rules_to(&self, symbol: SymbolId, normal_form: TermId) -> Option<ListId> {
        self.tables[symbol.index()].by_normal_form.get(&normal_form).copied()
    }
}
