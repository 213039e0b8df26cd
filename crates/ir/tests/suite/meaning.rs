//! Lifting keeps the meaning of random programs whose jumps, handlers and subroutine calls go
//! anywhere. Each runs once as it was generated and once as IR.

use fastrand::Rng;
use jbraid_ir::{BlockId, Body, Check, Edge, End, Op, lift};
use jbraid_term::Value;

use crate::assembler::Assembly;
use crate::assembler::opcode::*;
use crate::check::check;
use crate::display::Text;

const VARIABLES: u8 = 4;
/// Each statement is padded to this many bytes.
const WIDTH: usize = 8;
const ROUNDS: usize = 200;

/// Operands are variables, and targets are statements.
#[derive(Clone, Copy, Debug)]
enum Statement {
    Set(u8, i8),
    Copy(u8, u8),
    Narrow(u8, u8),
    Subtract(u8, u8, u8),
    Remainder(u8, u8, u8),
    IfLess(u8, u8, usize),
    Goto(usize),
    /// A subroutine that subtracts the second variable from the first.
    Call,
    Return(u8),
}

#[derive(Debug)]
struct Program {
    statements: Vec<Statement>,
    /// Catches what the statements in the range throw, and goes on at the target.
    handlers: Vec<(std::ops::Range<usize>, usize)>,
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Returns(i32),
    Throws,
}

fn generate(random: &mut Rng) -> Program {
    let len = random.usize(2..24);
    let has_calls = random.u8(..4) == 0;
    let statement = |index| {
        let [a, b, c] = [(); 3].map(|()| random.u8(..VARIABLES));
        match random.u8(..16) {
            _ if index == len - 1 => Statement::Return(a),
            0 => Statement::Set(a, random.i8(-1..3)),
            1 | 2 => Statement::Copy(a, b),
            3 => Statement::Narrow(a, b),
            4..=6 => Statement::Remainder(a, b, c),
            7..=10 => Statement::IfLess(a, b, random.usize(..len)),
            11 => Statement::Goto(random.usize(index + 1..len)),
            12 if has_calls => Statement::Call,
            13 if index > len / 2 => Statement::Return(a),
            _ => Statement::Subtract(a, b, c),
        }
    };
    let statements = (0..len).map(statement).collect();
    let count = random.usize(..4);
    let handler = |_| {
        let start = random.usize(..len);
        (start..random.usize(start + 1..=len), random.usize(..len))
    };
    Program { statements, handlers: (0..count).map(handler).collect() }
}

fn assemble(program: &Program) -> Assembly {
    let mut code = Vec::new();
    let jump = |opcode, from: usize, to: usize| {
        let [high, low] = (((to * WIDTH) as isize - from as isize) as i16).to_be_bytes();
        [opcode, high, low]
    };
    for statement in &program.statements {
        let end = code.len() + WIDTH;
        let bytes = match *statement {
            Statement::Set(a, value) => vec![BIPUSH, value as u8, ISTORE, a],
            Statement::Copy(a, b) => vec![ILOAD, b, ISTORE, a],
            Statement::Narrow(a, b) => vec![ILOAD, b, I2B, ISTORE, a],
            Statement::Subtract(a, b, c) => vec![ILOAD, b, ILOAD, c, ISUB, ISTORE, a],
            Statement::Remainder(a, b, c) => vec![ILOAD, b, ILOAD, c, IREM, ISTORE, a],
            Statement::IfLess(a, b, to) => {
                [&[ILOAD, a, ILOAD, b][..], &jump(IF_ICMPLT, end - 3, to)].concat()
            }
            Statement::Goto(to) => jump(GOTO, end - 3, to).to_vec(),
            Statement::Call => jump(JSR, end - 3, program.statements.len()).to_vec(),
            Statement::Return(a) => vec![ILOAD, a, IRETURN],
        };
        code.resize(end - bytes.len(), NOP);
        code.extend(bytes);
    }
    code.extend([ASTORE, VARIABLES, ILOAD, 0, ILOAD, 1, ISUB, ISTORE, 0, RET, VARIABLES]);
    let mut handlers = Vec::new();
    for (range, target) in &program.handlers {
        handlers.push([range.start * WIDTH, range.end * WIDTH, code.len(), 0].map(|it| it as u16));
        code.push(POP);
        code.extend(jump(GOTO, code.len(), *target));
    }
    Assembly { handlers, ..Assembly::new("(IIII)I", &code) }
}

fn run_program(program: &Program, mut variables: [i32; 4]) -> Option<Outcome> {
    let mut next = 0;
    for _ in 0..ROUNDS {
        let (at, get) = (next, |variable: u8| variables[usize::from(variable)]);
        next += 1;
        let (variable, value) = match program.statements[at] {
            Statement::Set(a, value) => (a, value.into()),
            Statement::Copy(a, b) => (a, get(b)),
            Statement::Narrow(a, b) => (a, (get(b) as i8).into()),
            Statement::Subtract(a, b, c) => (a, get(b).wrapping_sub(get(c))),
            Statement::Call => (0, get(0).wrapping_sub(get(1))),
            Statement::Remainder(a, b, c) if get(c) != 0 => (a, get(b).wrapping_rem(get(c))),
            Statement::Remainder(..) => {
                match program.handlers.iter().find(|(range, _)| range.contains(&at)) {
                    Some((_, target)) => next = *target,
                    None => return Some(Outcome::Throws),
                }
                continue;
            }
            Statement::IfLess(a, b, _) if get(a) >= get(b) => continue,
            Statement::IfLess(.., target) | Statement::Goto(target) => {
                next = target;
                continue;
            }
            Statement::Return(a) => return Some(Outcome::Returns(get(a))),
        };
        variables[usize::from(variable)] = value;
    }
    None
}

/// Forgets the registers that are not live at the start of each block, to test liveness as well.
fn run_body(body: &Body, arguments: [i32; 4]) -> Option<Outcome> {
    let mut frame = body.registers.clone();
    frame[..4].copy_from_slice(&arguments.map(Value::Int));
    let mut at = BlockId(0);
    for _ in 0..4 * ROUNDS {
        let mut kept = body.registers.clone();
        body.live_at(at, 0).into_iter().for_each(|it| kept[it.index()] = frame[it.index()]);
        frame = kept;
        let edge = match run_block(body, at, &mut frame) {
            Ok(edge) => edge,
            Err(outcome) => return Some(outcome),
        };
        let values: Vec<_> = edge.arguments.iter().map(|it| frame[it.index()]).collect();
        at = edge.target;
        for (parameter, value) in body.block(at).parameters.iter().rev().zip(values.iter().rev()) {
            frame[parameter.index()] = *value;
        }
    }
    None
}

fn run_block<'b>(body: &'b Body, at: BlockId, frame: &mut [Value]) -> Result<&'b Edge, Outcome> {
    for instruction in &body.block(at).instructions {
        match instruction.op {
            Op::Unary { target, op, operand } => {
                frame[target.index()] = op.apply(frame[operand.index()])
            }
            Op::Binary { target, op, left, right } => {
                frame[target.index()] = op.apply(frame[left.index()], frame[right.index()]);
            }
            Op::Check(Check::NonZero(divisor)) if frame[divisor.index()] != Value::Int(0) => {}
            _ => return instruction.handlers.as_ref().map(|it| &it[0].edge).ok_or(Outcome::Throws),
        }
    }
    match &body.block(at).end {
        End::Jump(edge) => Ok(edge),
        End::Branch { op, left, right, then, otherwise } => {
            let holds = op.apply(frame[left.index()], frame[right.index()]) == Value::TRUE;
            Ok(if holds { then } else { otherwise })
        }
        End::Return(Some(value)) => Err(Outcome::Returns(frame[value.index()].as_int().unwrap())),
        other => panic!("no program ends a block with {other:?}"),
    }
}

#[test]
fn random_programs_keep_their_meaning() {
    let count = std::env::var("JBRAID_FUZZ").map_or(1000, |it| it.parse().unwrap());
    let (mut irreducible, mut nested, mut catching, mut compared) = (0, 0, 0, 0);
    for seed in 0..count {
        let random = &mut Rng::with_seed(seed);
        let program = generate(random);
        let (classes, _folder) = assemble(&program).load();
        let method = classes.class(classes.load("T").unwrap()).methods[0];
        let body = lift(&classes, method).unwrap_or_else(|error| panic!("{error}\n{program:?}"));
        check(&body).unwrap_or_else(|error| panic!("{error}\n{program:?}\n{}", Text(&body)));
        irreducible += u64::from(!body.reducible);
        nested += u64::from(body.loops.iter().any(|it| it.parent.is_some()));
        catching += u64::from(body.blocks.iter().any(|it| it.handlers().next().is_some()));
        for _ in 0..12 {
            let arguments =
                [(); 4].map(|()| random.i32(-3..4) * random.choice([1, 1, 100]).unwrap());
            let Some(expected) = run_program(&program, arguments) else { continue };
            assert_eq!(
                run_body(&body, arguments),
                Some(expected),
                "{arguments:?} {program:?}\n{}",
                Text(&body)
            );
            compared += 1;
        }
    }
    let rarest = irreducible.min(nested).min(catching);
    assert!(rarest > count / 20 && compared > 6 * count, "the programs are too tame");
}
