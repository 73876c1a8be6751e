//! C's standard library. Most of it is in `support/`, whose signatures say how to call it.

use super::Translator;
use super::calls::Want;
use super::types::{INT, SIZE, Type};
use super::value::{Level, Origin, Value};
use crate::import::c::syntax::{Expr, Int};
use crate::import::support_module;

const SUPPORTED: &str = "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper \
    isxdigit isascii tolower toupper strlen strdup strndup strcpy strncpy strcat strncat memmove memset memcmp strcmp \
    strncmp strcasecmp strncasecmp strchr strrchr strstr strspn strcspn strtok getenv strtol strtoul strtod atoi atol \
    atof puts putchar fopen fclose fflush fseek feof fgetc ungetc fgets fputc fputs fwrite perror exit";
const SPECIAL: &str = "printf fprintf sprintf snprintf sscanf fscanf malloc calloc realloc free delete abort abs labs move to_string";
/// With their names in Rust.
const MATHEMATICS: &str = "pow:powf sqrt:sqrt floor:floor ceil:ceil round:round trunc:trunc fabs:abs log:ln \
    log10:log10 log2:log2 exp:exp sin:sin cos:cos tan:tan atan:atan fmin:min fmax:max";

pub(super) fn has(name: &str) -> bool {
    [SUPPORTED, SPECIAL, MATHEMATICS]
        .iter()
        .flat_map(|it| it.split_whitespace())
        .any(|it| it.split(':').next() == Some(name))
}

fn type_of(rust: &str) -> Type {
    match rust {
        "i32" => INT,
        "i64" => Type::Int(Int::Signed(64)),
        "u64" => SIZE,
        "f64" => Type::Float(64),
        "Ptr<u8>" => Type::text(),
        "File" => Type::File,
        _ => Type::Void,
    }
}

impl Translator<'_> {
    pub(super) fn library_call(
        &mut self,
        name: &str,
        arguments: &[Expr],
        want: Want,
    ) -> Option<Value> {
        match (name, arguments) {
            ("printf" | "fprintf" | "sprintf" | "snprintf", _) => {
                self.print_call(name, arguments, want)
            }
            ("sscanf" | "fscanf", [source, template, slots @ ..]) => {
                self.scan_call(name, source, template, slots)
            }
            // Memory grows as it is used, so no size counts.
            ("malloc" | "calloc", _) => arguments
                .iter()
                .try_for_each(|it| self.size(it))
                .map(|()| Value::new("", Type::Fresh)),
            ("realloc", [pointer, size]) => {
                let pointer =
                    self.argument(pointer).filter(|it| matches!(it.ty, Type::Pointer(_)))?;
                self.size(size).map(|()| {
                    Value::new(format!("{}.or_new()", pointer.at(Level::Atom)), pointer.ty)
                })
            }
            ("free" | "delete", [pointer]) => self.argument(pointer).map(|_| Value::nothing()),
            ("abort", []) => Some(Value::effect("std::process::abort()", Type::Void)),
            ("move", [value]) => self.value(value),
            ("to_string", [number]) => {
                let number = self
                    .value(number)
                    .and_then(|it| self.promoted(it))
                    .filter(|it| matches!(it.ty, Type::Int(_)))?
                    .pinned();
                Some(number.derive(
                    format!("{}.to_string().into_bytes()", number.at(Level::Atom)),
                    Type::String,
                    Level::Atom,
                ))
            }
            ("abs" | "labs", [number]) => {
                let int = Int::Signed(if name == "abs" { 32 } else { 64 });
                // In C++ it is overloaded, and in C it cuts.
                let number =
                    self.value(number).filter(|it| name == "labs" || it.ty.rank() <= INT.rank())?;
                let number = self.convert(number, &Type::Int(int))?;
                Some(number.derive(
                    format!("{}::wrapping_abs({})", int.rust(), number.code),
                    Type::Int(int),
                    Level::Atom,
                ))
            }
            ("strtol" | "strtoul" | "strtod", [text, end, radix @ ..]) => {
                self.parse_number(name, text, end, radix)
            }
            ("memset" | "memmove", [to, rest @ ..])
                if self
                    .probe(to)
                    .is_some_and(|it| it.ty.element().is_some_and(|it| !it.is_byte())) =>
            {
                self.fill(name, to, rest).filter(|_| want == Want::Nothing)
            }
            ("strcpy" | "strcat", [to, text])
                if matches!(self.probe_target(to), Some(Type::String | Type::Foreign(_))) =>
            {
                let (to, text) = (self.target(to)?, self.converted(text, &Type::String)?);
                let to = self.guess(to, Type::String);
                if name == "strcpy" {
                    self.store(&to, text)?
                } else {
                    self.append(&to, text)?
                }
                Some(to)
            }
            _ => match MATHEMATICS
                .split_whitespace()
                .find_map(|it| it.strip_prefix(name)?.strip_prefix(':'))
            {
                Some(rust)
                    if arguments.len()
                        == 1 + usize::from(matches!(rust, "powf" | "min" | "max")) =>
                {
                    let codes = arguments
                        .iter()
                        .map(|it| self.parameter(it, "x: f64"))
                        .collect::<Option<Vec<_>>>()?;
                    Some(Value::new(format!("f64::{rust}({})", codes.join(", ")), Type::Float(64)))
                }
                Some(_) => self.stub_call(name, arguments, want),
                None => self.supported(name, arguments),
            },
        }
    }

    fn probe_target(&mut self, expr: &Expr) -> Option<Type> {
        self.frame.is_target_of_assignment = true;
        self.probe(expr).map(|it| it.ty)
    }

    /// Runs what the size of an allocation does, if anything.
    fn size(&mut self, size: &Expr) -> Option<()> {
        match size {
            Expr::SizeOf(_) => Some(()),
            Expr::Binary("*" | "+", left, right) => self.size(left).and_then(|()| self.size(right)),
            _ => self.effect(&Expr::Unary("+", size.clone().into())),
        }
    }

    fn supported(&mut self, name: &str, arguments: &[Expr]) -> Option<Value> {
        let (parameters, result) =
            support_module::signature(name).filter(|it| it.0.len() == arguments.len())?;
        let codes = arguments
            .iter()
            .zip(&parameters)
            .map(|(argument, parameter)| self.parameter(argument, parameter));
        let codes = codes.collect::<Option<Vec<_>>>()?;
        let is_pure = name != "strtok"
            && !name.starts_with("put")
            && result != "!"
            && !result.is_empty()
            && !parameters.iter().any(|it| it.starts_with("to:") || it.ends_with("File"))
            && result != "File";
        let origin = if name == "strdup" { Origin::Copy(codes[0].clone()) } else { Origin::Other };
        if name == "strtok" {
            let text = self.probe(&arguments[0])?;
            self.note_write_through(&text);
        }
        Some(Value {
            has_effect: !is_pure,
            origin,
            ..Value::new(format!("c::{name}({})", codes.join(", ")), type_of(result))
        })
    }

    /// The code for a `parameter` of a function in `support/`. One called `to` is written through.
    pub(super) fn parameter(&mut self, argument: &Expr, parameter: &str) -> Option<String> {
        let ((name, ty), value) = (parameter.split_once(": ")?, self.argument(argument)?);
        if ty == "impl Text" {
            return self.text(value);
        }
        if name == "to" {
            // It would write to a copy.
            (!matches!(value.ty, Type::String | Type::Foreign(_)) || ty == "File").then_some(())?;
            self.note_write_through(&value);
        }
        Some(self.convert(value, &type_of(ty))?.code)
    }

    fn parse_number(
        &mut self,
        name: &str,
        text: &Expr,
        end: &Expr,
        radix: &[Expr],
    ) -> Option<Value> {
        let arguments: Vec<_> = [text].into_iter().chain(radix).cloned().collect();
        let Expr::Unary("&", end) = end else {
            return self
                .value(end)
                .filter(Value::is_null)
                .and_then(|_| self.supported(name, &arguments));
        };
        let (lines, number) = self.apart(|this| this.supported(name, &arguments))?;
        lines.is_empty().then_some(())?;
        let (number, text) = (self.spill(number), self.converted(text, &Type::text())?);
        let len = match radix {
            [radix] => format!(
                "c::leading_integer({}, {}).1",
                text.code,
                self.converted(radix, &Type::Int(Int::Unsigned(32)))?.code
            ),
            _ => format!("c::leading_float({}).1", text.code),
        };
        let end = self.target(end)?;
        self.store(
            &end,
            Value::new(format!("{}.offset({len})", text.at(Level::Atom)), Type::text()),
        )?;
        Some(number)
    }

    /// `memset` with zeros and `memmove`, on more than bytes.
    fn fill(&mut self, name: &str, to: &Expr, rest: &[Expr]) -> Option<Value> {
        let [from, len] = rest else { return None };
        let (to, from, len) = (self.argument(to)?, self.argument(from)?, self.argument(len)?);
        let element = to.ty.element().filter(|it| !matches!(it, Type::Array(..)))?;
        let size = Value::integer(self.layout(element)?.0, Int::Unsigned(64));
        let count = self.binary("/", len, size)?.pinned().at(Level::Sum);
        let item = match name {
            "memset" if from.is_null() => format!("|_| {}", self.zero(element)),
            "memmove" if from.ty.element() == Some(element) && !self.resists_copying(element) => {
                format!("|yy_index| {}.get(yy_index)", from.at(Level::Atom))
            }
            _ => return None,
        };
        Some(Value::effect(
            format!("{}.write((0..{count}).map({item}).collect::<Vec<_>>())", to.at(Level::Atom)),
            Type::Void,
        ))
    }
}
