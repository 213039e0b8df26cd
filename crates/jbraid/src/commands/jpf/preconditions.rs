//! `@Preconditions("x>0&&x<=y")`: comparisons of variables and numbers, which the inputs meet.

use jbraid_classes::rewrite::{Local, Step};
use jbraid_classes::{Kind, MemberRef};

const BOUNDS: &str = "jbraid/jpf/Bounds";

/// With the method that assumes it, and whether that takes the operands the other way round.
const OPERATORS: [(&str, &str, bool); 6] = [
    ("!=", "unequal", false),
    ("==", "equal", false),
    ("<=", "atMost", false),
    (">=", "atMost", true),
    ("<", "less", false),
    (">", "less", true),
];

/// Code that assumes the condition, or the part of it that makes no sense. Of two variables of one
/// name, the later counts.
pub fn assumptions(condition: &str, variables: &[Local]) -> Result<Vec<Step>, String> {
    let mut steps = Vec::new();
    for comparison in condition.split("&&") {
        let split = OPERATORS.iter().find_map(|it| Some((comparison.split_once(it.0)?, it)));
        let Some(((left, right), &(_, method, is_reversed))) = split else {
            return Err(format!("`{}` is no comparison", comparison.trim()));
        };
        let mut operands = [operand(left.trim(), variables)?, operand(right.trim(), variables)?];
        if is_reversed {
            operands.reverse();
        }
        let are_whole = operands.iter().all(|it| matches!(it.1, Kind::Int | Kind::Long));
        let (common, descriptor) =
            if are_whole { (Kind::Long, "(JJ)V") } else { (Kind::Double, "(DD)V") };
        for (step, kind) in operands {
            steps.extend([step, Step::Widen(kind, common)]);
        }
        steps.push(Step::CallStatic(MemberRef::new(BOUNDS, method, descriptor)));
    }
    Ok(steps)
}

fn operand(text: &str, variables: &[Local]) -> Result<(Step, Kind), String> {
    let variable = variables.iter().rfind(|it| it.name == text && it.ty.kind() != Kind::Reference);
    let variable = variable.map(|it| (Step::Load(it.clone()), it.ty.kind()));
    let whole = || Some((Step::Long(text.parse().ok()?), Kind::Long));
    let fraction = || {
        let number = text.trim_end_matches(['d', 'D', 'f', 'F']).parse::<f64>().ok();
        Some((Step::Double(number.filter(|it| it.is_finite())?), Kind::Double))
    };
    variable.or_else(whole).or_else(fraction).ok_or_else(|| {
        format!("`{text}` is neither a number, nor a primitive parameter or symbolic field")
    })
}
