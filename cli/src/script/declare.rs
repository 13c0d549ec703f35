//! The commands that declare and define.

use super::Script;
use crate::error::Result;
use crate::syntax::elaborate::Elaborator;
use crate::syntax::reader::{Arena, Id};
use crate::syntax::signature::Meaning;
use crate::syntax::terms::{Op, Symbol};
use crate::syntax::types::Type;

/// No sort has more parameters than this.
const MOST_PARAMETERS: u64 = 1 << 10;

impl Script<'_> {
    /// Carries out the command, and says whether it is one of these.
    pub(super) fn declare(
        &mut self,
        command: &str,
        arguments: &[Id],
        arena: &Arena,
    ) -> Result<bool> {
        let types = &mut self.signature.types;
        match (command, arguments) {
            ("declare-const", &[name, of]) => _ = self.declare_function(name, &[], of, arena)?,
            ("declare-fun", &[name, from, to]) => {
                _ = self.declare_function(name, arena.members(from)?, to, arena)?
            }
            ("define-fun", &[name, from, to, body]) => {
                self.define(name, Some(from), to, body, arena)?
            }
            ("define-const", &[name, to, body]) => self.define(name, None, to, body, arena)?,
            ("define-fun-rec", &[name, from, to, body]) => {
                self.define_recursive(&[[name, from, to, body]], arena)?
            }
            ("define-funs-rec", &[heads, bodies])
                if arena.members(heads)?.len() == arena.members(bodies)?.len() =>
            {
                let whole = |(&head, &body): (&Id, &Id)| match *arena.list(head) {
                    [name, from, to] => Ok([name, from, to, body]),
                    _ => arena.unexpected(head, "a symbol, its parameters and its sort"),
                };
                let definitions: Vec<_> = arena
                    .list(heads)
                    .iter()
                    .zip(arena.list(bodies))
                    .map(whole)
                    .collect::<Result<_>>()?;
                self.define_recursive(&definitions, arena)?
            }
            ("declare-sort", &[name]) => types.declare(name, 0, arena)?,
            ("declare-sort", &[name, arity]) if arena.count(arity)? <= MOST_PARAMETERS => {
                types.declare(name, arena.count(arity)? as usize, arena)?
            }
            ("define-sort", &[name, from, to]) => {
                types.define(name, &arena.symbols(from)?, to, arena)?
            }
            ("declare-datatype" | "declare-datatypes", &[first, second]) => self
                .signature
                .declare_datatypes(command == "declare-datatype", [first, second], arena)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn declare_function(&mut self, name: Id, from: &[Id], to: Id, arena: &Arena) -> Result<Symbol> {
        let types = &mut self.signature.types;
        let arguments = from.iter().map(|&id| types.read(id, arena)).collect::<Result<_>>()?;
        let result = types.read(to, arena)?;
        self.signature.declare(name, (arguments, result), Meaning::Declared, arena)
    }

    fn define(
        &mut self,
        name: Id,
        from: Option<Id>,
        to: Id,
        body: Id,
        arena: &Arena,
    ) -> Result<()> {
        let result = self.signature.types.read(to, arena)?;
        let mut elaborator = Elaborator::new(arena, &mut self.signature);
        let parameters =
            from.map_or(Ok(Vec::new()), |from| elaborator.parameters(from).map(|it| it.1))?;
        let body = elaborator.of_type(body, result)?;
        self.named.extend(elaborator.named);
        let arguments = parameters.iter().map(|&it| self.signature.terms.type_of(it)).collect();
        self.signature
            .declare(name, (arguments, result), Meaning::Defined { parameters, body }, arena)
            .map(drop)
    }

    /// Declares each function, and asserts its equation.
    fn define_recursive(&mut self, definitions: &[[Id; 4]], arena: &Arena) -> Result<()> {
        let mut symbols = Vec::new();
        for &[name, from, to, _] in definitions {
            let from: Vec<_> = arena.pairs(from)?.into_iter().map(|pair| pair.1).collect();
            symbols.push(self.declare_function(name, &from, to, arena)?);
        }
        for (symbol, &[_, from, _, body]) in symbols.into_iter().zip(definitions) {
            let result = self.signature.get(symbol).result;
            let mut elaborator = Elaborator::new(arena, &mut self.signature);
            let mut operands = elaborator.parameters(from)?.1;
            let sides =
                [elaborator.of_type(body, result)?, self.signature.apply(symbol, &operands)];
            operands.push(self.signature.terms.formula(Op::Equal, &[sides[1], sides[0]]));
            let formula = self.signature.terms.make(
                Op::Quantifier { is_universal: true },
                Type::BOOL,
                &operands,
            );
            self.add_definition(formula);
        }
        Ok(())
    }
}
