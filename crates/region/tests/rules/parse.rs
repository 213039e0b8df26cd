//! Reads the text form back. Beyond what is printed, it accepts the names of [`Link::named`].

use std::iter::Peekable;

use jbraid_classes::MethodId;
use jbraid_ir::{BlockId, Check, LinkId, Loop, LoopId, Op, Reg};
use jbraid_region::{Block, Edge, End, Gate, Handler, Join, Procedure, Statement};
use jbraid_term::{BinaryOp, UnaryOp, Value};

use crate::world::Link;

pub fn parse(text: &str) -> Procedure {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).map(Words::of);
    let mut header = lines.next().expect("a header");
    header.expect("procedure");
    let mut procedure = Procedure {
        method: MethodId(header.numbered("m").expect("a method")),
        parameter_count: header.registers().len() as u32,
        result: header.accept("gives").then(|| header.register()),
        registers: lines.next().expect("registers").words.skip(1).map(constant).collect(),
        blocks: Vec::new(),
        loops: Vec::new(),
    };
    let mut line = 0;
    for mut words in lines {
        if let Some(id) = words.numbered("b") {
            label(&mut procedure, BlockId(id), &mut words);
            line = 0;
        } else {
            line = words.numbered("").unwrap_or(line);
            words.add_to(procedure.blocks.last_mut().expect("a label"), line);
        }
        assert_eq!(words.words.next(), None, "in `{}`", words.line);
    }
    procedure
}

fn label(procedure: &mut Procedure, header: BlockId, words: &mut Words) {
    assert_eq!(header.index(), procedure.blocks.len(), "in `{}`", words.line);
    words.accept("from");
    let entries = std::iter::from_fn(|| words.numbered("g").map(Gate)).collect();
    if words.accept("loop") {
        words.expect("through");
        let last = BlockId(words.numbered("b").expect("a block"));
        let parent = procedure.loops.iter().rposition(|outer| outer.contains(header));
        procedure.loops.push(Loop { header, last, parent: parent.map(|it| LoopId(it as u32)) });
    }
    procedure.blocks.push(Block {
        entries,
        caught: None,
        joins: Vec::new(),
        statements: Vec::new(),
        end: End::Finish,
        end_line: 0,
        always_throws: words.accept("always") && words.accept("throws"),
    });
}

fn constant(word: &str) -> Value {
    match word.split_at(word.len() - 1) {
        _ if word == "null" => Value::NULL,
        (digits, "L") => Value::Long(digits.parse().unwrap()),
        (digits, "F") => Value::float(digits.parse().unwrap()),
        (digits, "D") => Value::double(digits.parse().unwrap()),
        _ => Value::Int(word.parse().unwrap()),
    }
}

struct Words<'t> {
    line: &'t str,
    words: Peekable<std::vec::IntoIter<&'t str>>,
}

impl<'t> Words<'t> {
    fn of(line: &'t str) -> Self {
        let words = line.split([' ', ',', '(', ')', ':', '=']);
        let words: Vec<_> = words.filter(|word| !["", "->"].contains(word)).collect();
        Self { line, words: words.into_iter().peekable() }
    }

    fn add_to(&mut self, block: &mut Block, line: u32) {
        let Some(target) = self.numbered("r").map(Reg) else {
            return match self.end() {
                Some(end) => (block.end, block.end_line) = (end, line),
                None => block.statements.push(self.statement(None, line)),
            };
        };
        if self.accept("caught") {
            block.caught = Some(target);
        } else if self.accept("φ") {
            block.joins.push(Join::Phi { target, operands: self.registers() });
        } else {
            let mut arms = Vec::new();
            while self.accept("γ") {
                arms.push((self.gate(), self.register()));
            }
            match self.numbered("r").map(Reg) {
                Some(otherwise) => block.joins.push(Join::Gamma { target, arms, otherwise }),
                None => block.statements.push(self.statement(Some(target), line)),
            }
        }
    }

    fn statement(&mut self, defined: Option<Reg>, line: u32) -> Statement {
        let name = self.word();
        let (linked, operands) = (self.link(), self.registers());
        let (target, link) = (defined.unwrap_or(Reg(0)), linked.unwrap_or(LinkId(0)));
        let op = match (name, operands.as_slice()) {
            ("constant", []) => Op::Constant { target, link },
            ("check_non_null", &[object]) => Op::Check(Check::NonNull(object)),
            ("check_bounds", &[array, index]) => Op::Check(Check::Bounds { array, index }),
            ("check_non_zero", &[divisor]) => Op::Check(Check::NonZero(divisor)),
            ("check_non_negative", &[size]) => Op::Check(Check::NonNegative(size)),
            ("check_cast", &[object]) => Op::Check(Check::Cast { object, link }),
            ("check_store", &[array, value]) => Op::Check(Check::Store { array, value }),
            ("get_field", &[object]) => Op::GetField { target, object, link },
            ("put_field", &[object, value]) => Op::PutField { object, link, value },
            ("get_static", []) => Op::GetStatic { target, link },
            ("put_static", &[value]) => Op::PutStatic { link, value },
            ("array_length", &[array]) => Op::ArrayLength { target, array },
            ("array_load", &[array, index]) => Op::ArrayLoad { target, array, index },
            ("array_store", &[array, index, value]) => Op::ArrayStore { array, index, value },
            ("new", []) => Op::New { target, link },
            ("new_array", lengths) => Op::NewArray { target, link, lengths: lengths.into() },
            ("instance_of", &[object]) => Op::InstanceOf { target, object, link },
            ("invoke", all) => Op::Invoke { target: defined, link, arguments: all.into() },
            (_, &[operand]) => {
                Op::Unary { target, op: UnaryOp::from_name(name).expect(self.line), operand }
            }
            (_, &[left, right]) => {
                Op::Binary { target, op: BinaryOp::from_name(name).expect(self.line), left, right }
            }
            _ => panic!("no statement: `{}`", self.line),
        };
        assert_eq!((op.target(), op.link()), (defined, linked), "in `{}`", self.line);
        Statement { op, line, handlers: self.handlers() }
    }

    fn end(&mut self) -> Option<End> {
        let ends = ["jump", "if", "switch", "return", "throw", "finish"];
        Some(match self.words.next_if(|word| ends.contains(word))? {
            "jump" => End::Jump(self.edge()),
            "if" => {
                let op = BinaryOp::from_name(self.word()).expect(self.line);
                let (left, right) = (self.register(), self.register());
                self.expect("then");
                let then = self.edge();
                self.expect("else");
                End::Branch { op, left, right, then, otherwise: self.edge() }
            }
            "switch" => {
                let (key, mut cases, mut edges) = (self.register(), Vec::new(), Vec::new());
                while self.accept("case") {
                    assert_eq!(self.accept("default"), edges.is_empty(), "the default comes first");
                    while let Some(key) = self.numbered("") {
                        cases.push((key, edges.len() as u32));
                    }
                    edges.push(self.edge());
                }
                cases.sort();
                End::Switch { key, cases: cases.into(), edges: edges.into() }
            }
            "return" => End::Return(self.numbered("r").map(Reg)),
            "throw" => End::Throw { exception: self.register(), handlers: self.handlers() },
            _ => End::Finish,
        })
    }

    fn handlers(&mut self) -> Box<[Handler]> {
        let mut handlers = Vec::new();
        while self.accept("catch") {
            let catches = (!self.accept("any")).then(|| self.link().expect(self.line));
            handlers.push(Handler { catches, edge: self.edge() });
        }
        handlers.into()
    }

    fn edge(&mut self) -> Edge {
        let target = BlockId(self.numbered("b").expect(self.line));
        self.expect("via");
        Edge { target, gate: self.gate() }
    }

    fn link(&mut self) -> Option<LinkId> {
        self.numbered("link").map(LinkId).or_else(|| {
            let link = Link::named(self.words.peek()?)?;
            self.words.next();
            Some(link.id())
        })
    }

    fn gate(&mut self) -> Gate {
        Gate(self.numbered("g").expect(self.line))
    }

    fn register(&mut self) -> Reg {
        Reg(self.numbered("r").expect(self.line))
    }

    fn registers(&mut self) -> Vec<Reg> {
        std::iter::from_fn(|| self.numbered("r").map(Reg)).collect()
    }

    fn numbered<T: std::str::FromStr>(&mut self, prefix: &str) -> Option<T> {
        let number = self.words.peek()?.strip_prefix(prefix)?.parse().ok()?;
        self.words.next();
        Some(number)
    }

    fn word(&mut self) -> &'t str {
        self.words.next().expect(self.line)
    }

    fn accept(&mut self, word: &str) -> bool {
        self.words.next_if_eq(&word).is_some()
    }

    fn expect(&mut self, word: &str) {
        assert!(self.accept(word), "no `{word}` in `{}`", self.line);
    }
}
