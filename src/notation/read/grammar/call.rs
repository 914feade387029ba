//! The calls that other programs put around a matrix or a list.

use super::Shape;
use crate::notation::read::token::{COMMA, Cursor, Token};

/// Functions that stand for their last argument, in lower case.
const WRAPPERS: [&str; 7] = ["matrix", "mat", "array", "sl2z", "psl2z", "list", "immutablematrix"];
/// Functions that stand for the subgroup that their last arguments generate.
const SUBGROUPS: [&str; 2] = ["group", "subgroup"];
/// What either may take first: a ring, a parent group or a dimension.
const PARAMETERS: [&str; 5] = ["ZZ", "QQ", "Z", "G", "2"];

/// A call such as `np.array(…)`, `matrix(ZZ, 2, 2, …)` or Magma's `sub<G | …>`.
pub(super) struct Call<'a> {
    pub opener: Cursor<'a>,
    pub bracket: char,
    /// The first argument that is not a parameter.
    pub argument: Cursor<'a>,
    pub shape: Shape,
}

impl<'a> Call<'a> {
    pub fn at(mut name: Cursor<'a>) -> Option<Self> {
        if name.next().lexeme() == "." {
            name = name.next().next();
        }
        let opener = name.next();
        let Token::Open(bracket) = opener.token else { return None };
        let is_in = |names: &[&str]| names.iter().any(|f| f.eq_ignore_ascii_case(name.lexeme()));
        let mut argument = opener.next();
        let shape = match bracket {
            '(' if is_in(&WRAPPERS) => Shape::Matrix,
            '(' if is_in(&SUBGROUPS) => Shape::List,
            '<' if is_in(&["sub"]) && argument.next().token == Token::Other('|') => {
                argument = argument.next().next();
                Shape::List
            }
            _ => return None,
        };
        while PARAMETERS.contains(&argument.lexeme()) && argument.next().token == COMMA {
            argument = argument.next().next();
        }
        Some(Self { opener, bracket, argument, shape })
    }
}

/// Passes numpy's `dtype=object` or `dtype=np.int64`, if it ends a call.
pub(super) fn skip_dtype(cursor: &mut Cursor) {
    if cursor.lexeme() == "dtype" && cursor.next().token == Token::Is {
        let mut ahead = cursor.next().next();
        ahead.skip(|token| matches!(token, Token::Name | Token::Times | Token::Quote(_)));
        if ahead.token == Token::Close('(') {
            *cursor = ahead;
        }
    }
}
