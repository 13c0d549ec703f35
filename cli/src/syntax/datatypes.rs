//! Declares the constructors, selectors and testers of datatypes as functions of which nothing is known.

use super::reader::{Arena, Id, Word};
use super::signature::{Meaning, Signature};
use super::terms::{Node, Symbol};
use super::types::Type;
use crate::error::{Result, refuse};

/// A datatype's name, its parameters, and its constructors.
type Datatype<'a> = (Id, Vec<Word>, &'a [Id]);

fn datatype(name: Id, body: Id, arena: &Arena) -> Result<Datatype<'_>> {
    match *arena.members(body)? {
        [par, parameters, constructors] if arena.name(par) == "par" => {
            Ok((name, arena.symbols(parameters)?, arena.members(constructors)?))
        }
        _ => Ok((name, Vec::new(), arena.list(body))),
    }
}

impl Signature {
    /// Carries out `declare-datatypes`, or if `is_single`, `declare-datatype`.
    pub fn declare_datatypes(
        &mut self,
        is_single: bool,
        [first, second]: [Id; 2],
        arena: &Arena,
    ) -> Result<()> {
        if !self.is_lenient {
            return refuse(
                "datatypes are not supported; --uninterpreted takes their functions as unknown",
            );
        }
        let heads = if is_single { &[][..] } else { arena.members(first)? };
        let datatypes = if is_single {
            vec![datatype(first, second, arena)?]
        } else if heads.first().is_some_and(|&head| !arena.list(head).is_empty()) {
            let bodies = arena.members(second)?;
            if heads.len() != bodies.len() {
                return arena.unexpected(second, "one definition for each datatype");
            }
            let name = |head: Id| arena.list(head).first().copied().unwrap_or(head);
            heads
                .iter()
                .zip(bodies)
                .map(|(&head, &body)| datatype(name(head), body, arena))
                .collect::<Result<_>>()?
        } else {
            // Before version 2.6 of the standard, the parameters came first.
            let split = |&body: &Id| match arena.list(body) {
                [name, constructors @ ..] => Ok((*name, arena.symbols(first)?, constructors)),
                [] => arena.unexpected(body, "a datatype"),
            };
            arena.members(second)?.iter().map(split).collect::<Result<_>>()?
        };
        datatypes.iter().try_for_each(|(name, parameters, _)| {
            self.types.declare(*name, parameters.len(), arena)
        })?;
        datatypes.iter().try_for_each(|datatype| self.declare_constructors(datatype, arena))
    }

    fn declare_constructors(
        &mut self,
        (name, parameters, constructors): &Datatype,
        arena: &Arena,
    ) -> Result<()> {
        let (own, meaning) = (self.types.general(*name, parameters.len(), arena)?, || {
            Meaning::General(parameters.len())
        });
        for &constructor in *constructors {
            let (name, fields) = arena
                .list(constructor)
                .split_first()
                .map_or((constructor, &[][..]), |it| (*it.0, it.1));
            let mut arguments = Vec::new();
            for &field in fields {
                let &[selector, of] = arena.list(field) else {
                    return arena.unexpected(field, "a selector and its sort");
                };
                arguments.push(self.types.read_over(of, parameters, arena, 0)?);
                self.declare(
                    selector,
                    (vec![own], arguments[arguments.len() - 1]),
                    meaning(),
                    arena,
                )?;
            }
            self.declare(name, (arguments, own), meaning(), arena)?;
        }
        Ok(())
    }

    /// The instance of a datatype's function for these operands, and this result if it is given.
    pub(super) fn specialise(
        &mut self,
        general: Symbol,
        arity: usize,
        operands: &[Node],
        result: Option<Type>,
    ) -> Result<Symbol> {
        let (declaration, mut values) = (self.get(general), vec![None; arity]);
        result
            .into_iter()
            .for_each(|result| self.types.infer(declaration.result, result, &mut values));
        for (&argument, &operand) in declaration.arguments.iter().zip(operands) {
            self.types.infer(argument, self.terms.type_of(operand), &mut values);
        }
        let (name, arguments, result) =
            (declaration.name.to_string(), declaration.arguments.clone(), declaration.result);
        let Some(values) = values.into_iter().collect::<Option<Vec<_>>>() else {
            return refuse(format_args!(
                "the sort of `{name}` is ambiguous here; give it with `as`"
            ));
        };
        let arguments = arguments
            .into_iter()
            .map(|it| self.types.instantiate(it, &values))
            .collect::<Result<_>>()?;
        let result = self.types.instantiate(result, &values)?;
        // The quotes keep it apart from an operator of arithmetic with the same name.
        Ok(self.instance(format!("'{name}'"), arguments, result, Meaning::Hidden))
    }
}
