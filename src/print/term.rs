//! A proof as a value of the paper's datatypes.

use crate::error::Result;
use crate::memory::{Text, TryVec, filled};
use crate::proof::{Node, NodeId, Proof};

/// A shared node of more nodes than this is bound by `let`.
const LONG: u32 = 12;

enum Piece {
    Words(&'static str),
    Node(NodeId),
}

impl Proof {
    /// The proof as the raw term, such as `AppP (PThm "eqD1", Bound (…))`. Large parts that are
    /// shared come first, each as a line `let n7 = … in`. A name in an order other than the main
    /// one has `@` and that order's number after it.
    pub fn to_term(&self) -> Result<String> {
        let uses = self.uses()?;
        // A size of 0 marks a node that is bound.
        let (mut sizes, mut stack, mut out) =
            (filled(uses.len(), 0u32)?, Vec::new(), Text::default());
        for (id, node) in (0..).map(NodeId).zip(self.nodes()) {
            let size = node.children().map(|child| sizes[child.index()].max(1)).sum::<u32>() + 1;
            if uses[id.index()] > 1 && size > LONG {
                write!(out, "let n{} = ", id.0)?;
                self.write_term(id, &sizes, &mut stack, &mut out)?;
                out.put(" in\n")?;
            } else {
                sizes[id.index()] = size.min(LONG + 1);
            }
        }
        self.write_term(self.root(), &sizes, &mut stack, &mut out)?;
        out.put("\n")?;
        Ok(out.0)
    }

    fn write_term(
        &self,
        top: NodeId,
        sizes: &[u32],
        stack: &mut Vec<Piece>,
        out: &mut Text,
    ) -> Result<()> {
        open(self, top, stack, out)?;
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Words(words) => out.put(words)?,
                Piece::Node(id) if sizes[id.index()] == 0 => write!(out, "n{}", id.0)?,
                Piece::Node(id) => open(self, id, stack, out)?,
            }
        }
        Ok(())
    }
}

/// Writes a node as far as its first child, and stacks the rest.
fn open(proof: &Proof, id: NodeId, stack: &mut Vec<Piece>, out: &mut Text) -> Result<()> {
    let node = proof.node(id);
    out.put(match node {
        Node::Const(name) | Node::PThm(name) => {
            let kind = if matches!(node, Node::Const(_)) { "Const" } else { "PThm" };
            return match proof.order(id) {
                Some((order @ 1.., _)) => write!(out, "{kind} \"{name}@{order}\""),
                _ => write!(out, "{kind} \"{name}\""),
            };
        }
        Node::Var(x) => return write!(out, "Var {x}"),
        Node::App(..) => "App (",
        Node::Bound(_) => "Bound (",
        Node::AppP(..) => "AppP (",
        Node::AbsP(..) => "AbsP (",
        Node::Appt(..) => "Appt (",
        Node::Conv(..) => "Conv (",
    })?;
    for (k, child) in node.children().rev().enumerate() {
        stack.try_extend([Piece::Words(if k == 0 { ")" } else { ", " }), Piece::Node(child)])?;
    }
    Ok(())
}
