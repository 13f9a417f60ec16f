//! The primitive operations, and the types that they take and give.

use crate::spec::Op;
use crate::spec::Type::{self, Bool, Int, List, Pair, Pairs, Run, Set, Vertex};

pub fn constant(name: &str) -> Option<Op> {
    match name {
        "m" => Some(Op::Width),
        "n" => Some(Op::Height),
        "V" => Some(Op::Vertices),
        _ => None,
    }
}

pub fn function(name: &str) -> Option<Op> {
    Some(match name {
        "abs" => Op::Abs,
        "binom" => Op::Binom,
        "coordinate" => Op::Coordinate,
        "d" => Op::Distance,
        "div" => Op::Div,
        "max" => Op::Max,
        "min" => Op::Min,
        "pairs" => Op::Square,
        "pow" => Op::Pow,
        "side" => Op::Side,
        "size" => Op::Size,
        _ => return None,
    })
}

pub fn element_of(collection: Type) -> Option<Type> {
    match collection {
        Set => Some(Vertex),
        Pairs => Some(Pair),
        List => Some(Int),
        _ => None,
    }
}

pub fn set_of(element: Type) -> Option<Type> {
    match element {
        Vertex => Some(Set),
        Pair => Some(Pairs),
        _ => None,
    }
}

/// The operation that `op` spells on these types, and the type of its result.
pub fn resolve(op: Op, args: &[Type]) -> Option<(Op, Type)> {
    let on_sets = matches!(args, [Set, Set] | [Pairs, Pairs]);
    let ty = match (op, args) {
        (Op::Add, _) if on_sets => return Some((Op::Union, args[0])),
        (Op::Sub, _) if on_sets => return Some((Op::Difference, args[0])),
        (Op::Add, [List, List]) => return Some((Op::Concat, List)),
        (Op::Point, [Vertex, Vertex]) => return Some((Op::Couple, Pair)),
        (Op::Not, [Bool]) | (Op::And | Op::Or | Op::Implies | Op::Iff, [Bool, Bool]) => Bool,
        (Op::If, [Bool, yes, no]) if yes == no => *yes,
        (Op::Eq | Op::Ne, [a, b]) if a == b && *a != Run => Bool,
        (Op::Lt | Op::Le | Op::Gt | Op::Ge, [Int, Int]) => Bool,
        (Op::Neg | Op::Abs | Op::Side, [Int]) | (Op::Width | Op::Height, []) => Int,
        (Op::Add | Op::Sub | Op::Mul | Op::Quotient | Op::Div | Op::Mod, [Int, Int]) => Int,
        (Op::Min | Op::Max | Op::Binom | Op::Pow, [Int, Int]) => Int,
        (Op::X | Op::Y, [Vertex]) | (Op::Coordinate, [Vertex, Int]) => Int,
        (Op::Distance, [Vertex, Vertex]) | (Op::Size, [Set | Pairs | List]) => Int,
        (Op::Point, [Int, Int]) | (Op::First | Op::Second, [Pair]) => Vertex,
        (Op::Vertices | Op::SetOf, []) => Set,
        (Op::Square, [Set]) => Pairs,
        (Op::SetOf, [first, rest @ ..]) if rest.iter().all(|ty| ty == first) => set_of(*first)?,
        (Op::In, [element, of]) if element_of(*of) == Some(*element) => Bool,
        (Op::Subset, _) if on_sets => Bool,
        (Op::Intersection, _) if on_sets => args[0],
        (Op::ListOf, _) if args.iter().all(|ty| *ty == Int) => List,
        (Op::Index, [List, Int]) => Int,
        (Op::Index, [Run, Int]) => Vertex,
        (Op::Transposed | Op::Mirrored | Op::Plain, [ty]) => *ty,
        _ => return None,
    };
    Some((op, ty))
}
