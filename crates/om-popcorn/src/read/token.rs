use chumsky::span::SimpleSpan;

use crate::Dialect;
use crate::operators::Operator;

pub(super) type Spanned = (Token, SimpleSpan);

/// A token. Its value is read from its text when the object is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Leaf(Leaf),
    /// Any operator but `;`.
    Infix(Operator),
    Semicolon,
    Not,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Arrow,
    Bang,
    /// `:id`
    Id,
    If,
    Then,
    Else,
    EndIf,
    While,
    Do,
    EndWhile,
    Begin,
    End,
    /// A variable of a lambda.
    Parameter,
    /// The arrow of a lambda.
    MapsTo,
    /// `@p`, `@@p`, `@^p` or `@@^p`
    Property,
    /// `[description]` after a property.
    Class,
    /// Stands for a token of a long formula that is gone. No rule takes it.
    Forgotten,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

/// A token that is an object by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Leaf {
    Integer,
    HexInteger,
    Float,
    HexFloat,
    String,
    /// `"text"^^type` or `"text"@language`
    Literal,
    Bytes,
    Variable,
    /// A bare name in Popcorn 1.0.
    Name,
    /// `cd.name`
    Symbol,
    /// A symbol in POPCORN-LD.
    Iri,
    Reference,
    Foreign,
    /// `@(iri)`
    Resource,
    /// `@@[description]`
    ResourceSet,
    /// Text that was reported already.
    Invalid,
}

impl Bracket {
    pub(super) fn marks(self) -> [char; 2] {
        [['(', ')'], ['[', ']'], ['{', '}']][self as usize]
    }
}

impl Token {
    pub(super) fn keyword(word: &str, dialect: Dialect) -> Option<Self> {
        Some(match word {
            "and" => Self::Infix(Operator::And),
            "or" => Self::Infix(Operator::Or),
            "not" => Self::Not,
            "if" => Self::If,
            "then" => Self::Then,
            "else" => Self::Else,
            "endif" => Self::EndIf,
            "while" => Self::While,
            "do" => Self::Do,
            "endwhile" => Self::EndWhile,
            _ if dialect == Dialect::Standard => return None,
            "begin" => Self::Begin,
            "end" => Self::End,
            "until" => Self::Infix(Operator::Until),
            _ => return None,
        })
    }

    #[inline]
    pub(super) fn starts_suffix(self) -> bool {
        matches!(self, Self::Open(_) | Self::Bang | Self::Id)
    }

    /// Whether an operator or a suffix is what may follow.
    #[inline]
    pub(super) fn ends_operand(self) -> bool {
        use Token::{Class, Close, End, EndIf, EndWhile, Id, Leaf, Property};
        matches!(self, Leaf(_) | Close(_) | Id | EndIf | EndWhile | End | Property | Class)
    }
}
