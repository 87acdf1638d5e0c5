//! The types of terms, in the arena of a typed problem.
//!
//! A type is a term too, such as `list(A)`, and a polymorphic symbol takes its type arguments before
//! the others. A variable is a number together with a type, so `X0: list(X1)` and `X0: $i` are
//! different terms. Every term knows its type, which unification and matching then compare.
//!
//! Invariant: within one clause or formula, a number has one type. An arena without types does none
//! of this, and all its terms have the same meaningless type.

use super::{Head, Node, TermId, Terms, Typing, VARIABLE};
use crate::logic::{Declaration, Kind, Signature, SymbolId, TUPLE};
use rustc_hash::FxHashSet;

impl TermId {
    /// The type of `$tType` and of itself. No variable has it, so none can stand for `$tType`.
    const KIND: Self = Self(0);
    /// `$tType`, the type of types. Like the next two, it means something only in a typed arena.
    pub const TYPE: Self = Self(1);
    /// `$i`, the type of whatever has no declaration.
    pub const INDIVIDUAL: Self = Self(2);
    /// `$o`, the type of atoms and of Boolean terms.
    pub const BOOLEAN: Self = Self(3);
}

impl Terms {
    /// An arena with types. `signature` has no symbol yet.
    pub fn typed(signature: Signature) -> Self {
        let mut terms = Self::new(signature);
        for name in ["$kind", "$tType", "$i", "$o"] {
            let symbol = terms.signature.intern(name, 0, Kind::Type);
            terms.apply(symbol, &[]);
        }
        let types = vec![TermId::KIND, TermId::KIND, TermId::TYPE, TermId::TYPE];
        terms.typing = Some(Box::new(Typing { types, ..Typing::default() }));
        terms
    }

    #[inline]
    pub fn is_typed(&self) -> bool {
        self.typing.is_some()
    }

    /// Whether there is any type variable, be it only in a declaration.
    pub fn is_polymorphic(&self) -> bool {
        self.typing.as_ref().is_some_and(|typing| typing.has_type_variables)
    }

    #[inline]
    pub fn type_of(&self, term: TermId) -> TermId {
        self.typing.as_ref().map_or(TermId::default(), |typing| typing.types[term.index()])
    }

    /// Whether `term` is a type, or a variable for one.
    #[inline]
    pub fn is_type(&self, term: TermId) -> bool {
        self.is_typed() && self.type_of(term) == TermId::TYPE
    }

    /// The type of `term`, if it has a type variable.
    #[inline]
    pub fn open_type_of(&self, term: TermId) -> Option<TermId> {
        let own = self.typing.as_ref()?.types[term.index()];
        (!self.is_ground(own)).then_some(own)
    }

    /// A quick test. It is false only if the types of `s` and `t` do not unify.
    #[inline]
    pub fn may_share_type(&self, s: TermId, t: TermId) -> bool {
        let (s, t) = (self.type_of(s), self.type_of(t));
        s == t || !self.is_ground(s) || !self.is_ground(t)
    }

    /// The variable with this number and this type. An arena without types ignores the type.
    #[inline]
    pub fn typed_variable(&mut self, number: usize, own_type: TermId) -> TermId {
        let Some(typing) = &mut self.typing else { return self.variable(number) };
        *typing.variables.entry((number, own_type)).or_insert_with(|| {
            let head = VARIABLE | number as u32;
            self.nodes.push(Node { head, first_argument: 0, weight: 1, arity: 0, shape: 3 });
            typing.types.push(own_type);
            typing.has_type_variables |= own_type == TermId::TYPE;
            TermId(self.nodes.len() as u32 - 1)
        })
    }

    /// The variable with this number and the type of `term`, which has no type variable.
    #[inline]
    pub fn variable_like(&mut self, number: usize, term: TermId) -> TermId {
        self.typed_variable(number, self.type_of(term))
    }

    /// The number of a term that is a variable.
    pub fn number_of(&self, variable: TermId) -> usize {
        match self.head(variable) {
            Head::Variable(number) => number,
            Head::Symbol(_) => unreachable!("only a variable has a number"),
        }
    }

    /// The type of the term `symbol(arguments)`, which is about to be built.
    pub(super) fn type_of_application(&mut self, symbol: SymbolId, arguments: &[TermId]) -> TermId {
        let symbol = &self.signature[symbol];
        match (&symbol.declaration, symbol.kind) {
            (Some(declaration), _) => self.instantiate_type(declaration.result, arguments),
            (None, Kind::Type) => TermId::TYPE,
            (None, Kind::Predicate | Kind::Equality) => TermId::BOOLEAN,
            (None, Kind::Function | Kind::Distinct) => TermId::INDIVIDUAL,
        }
    }

    pub(super) fn set_type(&mut self, term: TermId, own_type: TermId) {
        let Some(typing) = &mut self.typing else { return };
        match typing.types.get_mut(term.index()) {
            Some(freed) => *freed = own_type,
            None => typing.types.push(own_type),
        }
    }

    /// `pattern`, with the type `images[n]` in the place of the type variable n.
    pub fn instantiate_type(&mut self, pattern: TermId, images: &[TermId]) -> TermId {
        match self.head(pattern) {
            Head::Variable(number) => images[number],
            Head::Symbol(_) if self.is_ground(pattern) => pattern,
            Head::Symbol(_) => {
                self.map_arguments(pattern, |terms, it| terms.instantiate_type(it, images))
            }
        }
    }

    /// The types of the arguments of a monomorphic symbol other than `=`.
    pub fn argument_types(&self, symbol: SymbolId) -> Vec<TermId> {
        let symbol = &self.signature[symbol];
        match &symbol.declaration {
            Some(declaration) => declaration.arguments.clone(),
            None => vec![self.default_type(); symbol.arity],
        }
    }

    /// The type of the terms of a monomorphic function symbol.
    pub fn result_type(&self, symbol: SymbolId) -> TermId {
        self.signature[symbol].declaration.as_ref().map_or(self.default_type(), |it| it.result)
    }

    fn default_type(&self) -> TermId {
        if self.is_typed() { TermId::INDIVIDUAL } else { TermId::default() }
    }

    /// A [new symbol](Self::new_symbol), applied to `variables` with the type variables first.
    pub fn new_application(
        &mut self,
        stem: &str,
        kind: Kind,
        variables: &[TermId],
        result: TermId,
    ) -> TermId {
        let mut variables = variables.to_vec();
        variables.sort_by_key(|&variable| !self.is_type(variable));
        let symbol = self.new_symbol(stem, kind, &variables, result);
        self.apply(symbol, &variables)
    }

    /// A symbol that can be applied to `variables`. Its name is `stem`, unless the problem has that.
    ///
    /// A function symbol has the type `result`. The type variables become type arguments. They must
    /// come first, and include all that the other types mention.
    pub fn new_symbol(
        &mut self,
        stem: &str,
        kind: Kind,
        variables: &[TermId],
        result: TermId,
    ) -> SymbolId {
        if !self.is_typed() || kind == Kind::Type {
            return self.signature.fresh(stem, variables.len(), kind);
        }
        let (parameters, others) =
            variables.split_at(variables.partition_point(|&it| self.is_type(it)));
        let mut images = Vec::new();
        for (position, &parameter) in parameters.iter().enumerate() {
            let number = self.number_of(parameter);
            images.resize(images.len().max(number + 1), TermId::TYPE);
            images[number] = self.typed_variable(position, TermId::TYPE);
        }
        let arguments = others.iter().map(|&it| self.instantiate_type(self.type_of(it), &images));
        let arguments = arguments.collect();
        let result = match kind {
            Kind::Predicate => TermId::BOOLEAN,
            _ => self.instantiate_type(result, &images),
        };
        let declaration = Declaration::new(parameters.len(), arguments, result);
        let name = self.signature.fresh_name(stem);
        self.signature.declare(&name, kind, declaration.into())
    }

    /// The monomorphic symbol that stands for a polymorphic `symbol` at the ground `types`. It is
    /// printed as that symbol with those arguments.
    pub fn instance(&mut self, symbol: SymbolId, types: &[TermId]) -> SymbolId {
        let key = (symbol, types.to_vec());
        if let Some(&known) = self.typing.as_ref().and_then(|it| it.instances.get(&key)) {
            return known;
        }
        let general = self.signature[symbol].clone();
        let scheme = general.declaration.expect("a polymorphic symbol is declared");
        let arguments = scheme.arguments.iter().map(|&it| self.instantiate_type(it, types));
        let declaration = Declaration {
            parameters: 0,
            arguments: arguments.collect(),
            result: self.instantiate_type(scheme.result, types),
            instance_of: Some(key.clone()),
        };
        let instance = self.signature.declare(&general.name, general.kind, declaration.into());
        self.typing
            .as_mut()
            .expect("only a typed arena has instances")
            .instances
            .insert(key, instance);
        instance
    }

    /// The symbol with this name whose first argument has the type `argument`. Each arithmetic
    /// symbol has a namesake for each type of numbers.
    pub fn overloaded(&self, name: &str, argument: TermId) -> Option<SymbolId> {
        self.signature.named(name).find(|&id| self.argument_types(id).first() == Some(&argument))
    }

    /// Whether the root of `term` is a predicate.
    pub fn is_atom(&self, term: TermId) -> bool {
        matches!(self.head(term), Head::Symbol(symbol) if self.signature[symbol].is_predicate())
    }

    /// The atom `s = t`.
    pub fn equation(&mut self, sides: [TermId; 2]) -> TermId {
        let equality = self.signature.intern("=", 2, Kind::Equality);
        self.apply(equality, &sides)
    }

    /// `$true` or `$false` as a term. The two are unequal, like distinct objects.
    pub fn truth(&mut self, value: bool) -> TermId {
        let name = if value { "$true" } else { "$false" };
        let symbol = self.signature.find(name, 0, Kind::Distinct).unwrap_or_else(|| {
            let declaration = Declaration::new(0, Vec::new(), TermId::BOOLEAN);
            self.signature.declare(name, Kind::Distinct, declaration.into())
        });
        self.apply(symbol, &[])
    }

    /// The type `[τ1, ..., τn]`.
    pub fn tuple_type(&mut self, components: &[TermId]) -> TermId {
        let symbol = self.signature.intern(TUPLE, components.len(), Kind::Type);
        self.apply(symbol, components)
    }

    /// The polymorphic symbol that builds the tuples of this length. Its type arguments are the
    /// types of the components, and are not printed.
    pub fn tuple_symbol(&mut self, length: usize) -> SymbolId {
        // Its instances have its name, and one of them may have its arity too.
        let is_general = |&id: &SymbolId| {
            let symbol = &self.signature[id];
            (symbol.kind, symbol.parameters(), symbol.arity) == (Kind::Function, length, 2 * length)
        };
        let known = self.signature.named(TUPLE).find(is_general);
        known.unwrap_or_else(|| {
            let types = Vec::from_iter((0..length).map(|it| self.typed_variable(it, TermId::TYPE)));
            let result = self.tuple_type(&types);
            self.signature.declare(
                TUPLE,
                Kind::Function,
                Declaration::new(length, types, result).into(),
            )
        })
    }

    /// The term `[t1, ..., tn]`.
    pub fn tuple(&mut self, components: &[TermId]) -> TermId {
        let symbol = self.tuple_symbol(components.len());
        let types = components.iter().map(|&component| self.type_of(component));
        self.apply(symbol, &Vec::from_iter(types.chain(components.iter().copied())))
    }

    /// The ground types that a variable, or a place of a monomorphic symbol, has. `$o` is among them
    /// only if it is the type of a term that is no atom.
    pub fn types_in_use(&self) -> Vec<TermId> {
        if !self.is_typed() {
            return vec![self.default_type()];
        }
        let variables = self.ids().filter(|&id| matches!(self.head(id), Head::Variable(_)));
        let mut types = FxHashSet::from_iter(variables.map(|variable| self.type_of(variable)));
        for (id, symbol) in self.signature.iter().filter(|(_, it)| it.parameters() == 0) {
            if symbol.is_function() {
                types.insert(self.result_type(id));
            }
            if symbol.is_function() || symbol.kind == Kind::Predicate {
                types.extend(self.argument_types(id));
            }
        }
        let is_used = |&it: &TermId| self.is_ground(it) && self.is_type(it);
        let mut types = Vec::from_iter(types.into_iter().filter(is_used));
        types.sort_unstable();
        types
    }
}
