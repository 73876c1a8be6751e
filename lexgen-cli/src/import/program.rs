//! All the C of a spec, as trees.

use std::ops::Range;

use lexgen_core::__private::syntax::flex::code::is_only_comments;
use lexgen_core::__private::syntax::flex::{Code, Decoded, FlexFile};

use super::c::syntax::{Expr, Form, Statement, TypeName};
use super::c::{Parser, Preprocessor, Token};

/// The macros by which a spec changes flex's scanner in ways that have no counterpart.
const UNPORTABLE_MACROS: [&str; 5] = ["YY_INPUT", "YY_BREAK", "ECHO", "yyterminate", "yywrap"];

pub struct Piece {
    pub statements: Vec<Statement>,
    pub place: Range<usize>,
}

pub struct Program {
    pub preprocessor: Preprocessor,
    pub constants: Vec<(String, Expr)>,
    /// Those in front of the rules, and then those after them.
    pub items: Vec<Statement>,
    pub locals: Vec<Piece>,
    pub actions: Vec<Piece>,
    pub user_action: Option<Piece>,
    pub user_init: Option<Piece>,
    pub extra_type: Option<TypeName>,
    /// Where macros are defined that need porting as a whole.
    pub unportable: Vec<Range<usize>>,
    parser: Parser,
}

pub fn place_of(code: &Code) -> Range<usize> {
    code.location.start..code.location.end
}

impl Program {
    pub fn read(file: &FlexFile, source: &Decoded) -> Self {
        let (mut preprocessor, mut parser) = (Preprocessor::new(), Parser::default());
        let tokens = |preprocessor: &mut Preprocessor, code: &Code| -> Vec<Token> {
            // The `|` of a last rule has no code of its own.
            match source.text.get(place_of(code)) == Some(&code.text)
                && !is_only_comments(&code.text)
            {
                true => {
                    preprocessor.run(&code.text, code.location.start, &|at| source.is_latin1_at(at))
                }
                false => Vec::new(),
            }
        };
        let first = file
            .top
            .iter()
            .chain(&file.prologue)
            .flat_map(|code| tokens(&mut preprocessor, code))
            .collect();
        let mut items = parser.all_statements(first, true);

        let options = &file.options;
        let [user_action, user_init] =
            [("YY_USER_ACTION", &options.user_action), ("YY_USER_INIT", &options.user_init)].map(
                |(name, option)| {
                    let (tokens, place) = match (option, preprocessor.definition(name)) {
                        (Some(code), _) => (tokens(&mut preprocessor, code), place_of(code)),
                        (None, place) => (preprocessor.made_up(name, place.as_ref()?), place?),
                    };
                    Some(Piece { statements: parser.all_statements(tokens, false), place })
                },
            );
        let extra_type = match (&options.extra_type, preprocessor.definition("YY_EXTRA_TYPE")) {
            (Some(code), _) => parser.whole_type(tokens(&mut preprocessor, code)),
            (None, place) => place
                .and_then(|place| parser.whole_type(preprocessor.made_up("YY_EXTRA_TYPE", &place))),
        };
        let has_end_action = file
            .spec
            .mode_ids()
            .all(|mode| file.actions.iter().any(|it| it.eof_modes.contains(&mode)));
        let matters = |name: &&str| match *name {
            "ECHO" => file.spec.has_default_rule(),
            "yyterminate" => !has_end_action,
            "yywrap" => !matches!(
                parser.whole_expression(preprocessor.made_up("yywrap()", &(0..0))),
                Some(Expr::Integer(1, _))
            ),
            _ => true,
        };
        let unportable: Vec<_> = UNPORTABLE_MACROS.into_iter().filter(matters).collect();
        let unportable =
            unportable.into_iter().filter_map(|name| preprocessor.definition(name)).collect();

        let mut piece = |code: &Code| Piece {
            statements: parser.all_statements(tokens(&mut preprocessor, code), false),
            place: place_of(code),
        };
        let locals = file.locals.iter().map(&mut piece).collect();
        let actions = file.actions.iter().map(|action| piece(&action.code)).collect();
        let last = file.user_code.iter().flat_map(|code| tokens(&mut preprocessor, code)).collect();
        items.extend(parser.all_statements(last, true));

        let constants = preprocessor
            .constants
            .iter()
            .filter_map(|(name, value)| {
                Some((name.to_string(), parser.whole_expression(value.clone())?))
            })
            .collect();
        preprocessor.asides.sort_by_key(|it| it.0.start);
        Self {
            preprocessor,
            constants,
            items,
            locals,
            actions,
            user_action,
            user_init,
            extra_type,
            unportable,
            parser,
        }
    }

    /// C that the spec doesn't hold, as if it stood at `place`.
    pub fn made_up(&mut self, code: &str, place: Range<usize>, are_items: bool) -> Piece {
        Piece {
            statements: self
                .parser
                .all_statements(Preprocessor::new().made_up(code, &place), are_items),
            place,
        }
    }

    pub fn body_of(&self, function: &str) -> Option<&[Statement]> {
        self.items.iter().find_map(|item| match &item.form {
            Form::Function(declarator, body) if declarator.name == function => Some(&body[..]),
            _ => None,
        })
    }

    /// Whether `yywrap` does more than say that the input has ended.
    pub fn wraps(&self) -> bool {
        let says_so = |it: &Statement| matches!(it.form, Form::Return(Some(Expr::Integer(1.., _))));
        self.body_of("yywrap").is_some_and(|body| !body.iter().all(says_so))
    }

    /// Whether `main` only calls `yylex` once.
    pub fn has_plain_main(&self) -> bool {
        let scans = |it: &Expr| matches!(it, Expr::Call(callee, arguments) if callee.name() == Some("yylex") && arguments.is_empty());
        match self.body_of("main").unwrap_or_default().iter().map(|it| &it.form).collect::<Vec<_>>()
            [..]
        {
            [Form::Expr(call) | Form::Return(Some(call))]
            | [Form::Expr(call), Form::Return(Some(Expr::Integer(0, _)))] => scans(call),
            _ => false,
        }
    }
}
