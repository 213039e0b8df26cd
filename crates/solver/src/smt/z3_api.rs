//! The foreign boundary to Z3's C API.
//!
//! Every handle here belongs to one [`Context`], which holds a reference to it until it is dropped,
//! and only one thread at a time uses a context, `Z3_interrupt` aside. That is what each `unsafe`
//! block relies on. Errors become `None`.

#![allow(unsafe_code)]

use std::ffi::CString;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;

use smallvec::SmallVec;
use z3_sys::*;

use super::formula::{Expression, ExpressionId, Formula, Operator, Rounding, Type, symbol};
use crate::backend::{Limit, POLL_INTERVAL};

/// The conflicts after which the incremental core gives up.
const INCREMENTAL_CONFLICTS: u32 = 1000;

/// Z3 recurses on the depth of a formula in places. Only the pages that it touches cost memory.
const STACK_BYTES_PER_EXPRESSION: usize = 2048;
const MIN_STACK_BYTES: usize = 8 << 20;

pub(super) struct Context {
    raw: Z3_context,
    incremental: Option<Z3_solver>,
    /// One for each expression of the formula.
    translated: Vec<Z3_ast>,
    /// Everything that has a reference to release, oldest first.
    held: Vec<Z3_ast>,
}

pub(super) enum Engine {
    /// Drops some scopes, then adds one for each assertion.
    Incremental {
        popped: usize,
    },
    Fresh,
}

pub(super) enum Outcome {
    /// The values of the probes.
    Sat(Vec<u64>),
    Unsat,
    Undecided,
}

// SAFETY: Z3 ties a context to no thread.
unsafe impl Send for Context {}

impl Context {
    pub(super) fn new() -> Option<Context> {
        unsafe {
            let config = Z3_mk_config()?;
            let raw = Z3_mk_context_rc(config);
            Z3_del_config(config);
            let mut context =
                Context { raw: raw?, incremental: None, translated: Vec::new(), held: Vec::new() };
            // The default handler exits the process.
            Z3_set_error_handler(context.raw, None);
            context.incremental = Some(
                context.prepare(Z3_mk_simple_solver(context.raw)?, Some(INCREMENTAL_CONFLICTS))?,
            );
            Some(context)
        }
    }

    /// Catches up with a formula that has grown.
    pub(super) fn translate(&mut self, formula: &Formula) -> Option<()> {
        for expression in &formula.expressions[self.translated.len()..] {
            let ast = self.expression(expression, formula)?;
            self.hold(ast);
            self.translated.push(ast);
        }
        Some(())
    }

    /// Solves on a thread of its own, while this one watches the limit.
    pub(super) fn check(
        &mut self,
        engine: Engine,
        assertions: &[ExpressionId],
        probes: &[ExpressionId],
        limit: &Limit,
    ) -> Option<Outcome> {
        let raw = self.raw;
        let stack = MIN_STACK_BYTES
            + STACK_BYTES_PER_EXPRESSION * self.translated.len().next_power_of_two();
        let (sender, receiver) = mpsc::channel();
        thread::scope(|scope| {
            let work = move || sender.send(self.solve(engine, assertions, probes));
            thread::Builder::new().stack_size(stack).spawn_scoped(scope, work).ok()?;
            let mut interrupted = false;
            loop {
                match receiver.recv_timeout(POLL_INTERVAL) {
                    Ok(outcome) => return outcome.filter(|_| !interrupted),
                    Err(RecvTimeoutError::Disconnected) => return None,
                    // Z3 misses an interruption that comes between two of its phases, so repeat it.
                    Err(RecvTimeoutError::Timeout) if limit.is_reached() => {
                        interrupted = true;
                        unsafe { Z3_interrupt(raw) }
                    }
                    Err(RecvTimeoutError::Timeout) => {}
                }
            }
        })
    }

    fn solve(
        &mut self,
        engine: Engine,
        assertions: &[ExpressionId],
        probes: &[ExpressionId],
    ) -> Option<Outcome> {
        let Engine::Incremental { popped } = engine else {
            let solver = self.prepare(unsafe { Z3_mk_solver(self.raw) }?, None)?;
            let asserted =
                assertions.iter().try_for_each(|&assertion| self.assert(solver, assertion));
            let outcome = asserted.and_then(|()| self.outcome(solver, probes));
            unsafe { Z3_solver_dec_ref(self.raw, solver) };
            return outcome;
        };
        let solver = self.incremental?;
        unsafe { Z3_solver_pop(self.raw, solver, popped.try_into().ok()?) };
        self.succeeded()?;
        for &assertion in assertions {
            unsafe { Z3_solver_push(self.raw, solver) };
            self.succeeded()?;
            self.assert(solver, assertion)?;
        }
        self.outcome(solver, probes)
    }

    /// Takes a reference to a new solver and keeps it from handling signals.
    fn prepare(&self, solver: Z3_solver, max_conflicts: Option<u32>) -> Option<Z3_solver> {
        unsafe {
            Z3_solver_inc_ref(self.raw, solver);
            let parameters = Z3_mk_params(self.raw)?;
            Z3_params_inc_ref(self.raw, parameters);
            Z3_params_set_bool(self.raw, parameters, self.name("ctrl_c")?, false);
            if let Some(conflicts) = max_conflicts {
                Z3_params_set_uint(self.raw, parameters, self.name("max_conflicts")?, conflicts);
            }
            Z3_solver_set_params(self.raw, solver, parameters);
            Z3_params_dec_ref(self.raw, parameters);
        }
        Some(solver)
    }

    fn assert(&self, solver: Z3_solver, assertion: ExpressionId) -> Option<()> {
        unsafe { Z3_solver_assert(self.raw, solver, self.translated[assertion.index()]) };
        self.succeeded()
    }

    fn outcome(&self, solver: Z3_solver, probes: &[ExpressionId]) -> Option<Outcome> {
        let result = unsafe { Z3_solver_check(self.raw, solver) };
        self.succeeded()?;
        if result != Z3_L_TRUE {
            return Some(if result == Z3_L_FALSE { Outcome::Unsat } else { Outcome::Undecided });
        }
        unsafe {
            let model = Z3_solver_get_model(self.raw, solver)?;
            Z3_model_inc_ref(self.raw, model);
            let read = |probe: &ExpressionId| {
                let mut value = self.translated[probe.index()];
                let mut bits = 0;
                let found = Z3_model_eval(self.raw, model, value, true, &mut value)
                    && Z3_get_numeral_uint64(self.raw, value, &mut bits);
                found.then_some(bits)
            };
            let values: Option<Vec<u64>> = probes.iter().map(read).collect();
            Z3_model_dec_ref(self.raw, model);
            values.map(Outcome::Sat)
        }
    }

    fn expression(&mut self, expression: &Expression, formula: &Formula) -> Option<Z3_ast> {
        use Operator::*;
        let z3 = self.raw;
        let a: SmallVec<[Z3_ast; 3]> =
            expression.operands.iter().map(|operand| self.translated[operand.index()]).collect();
        let sort = self.sort(expression.ty)?;
        unsafe {
            match expression.operator {
                Truth(true) => Z3_mk_true(z3),
                Truth(false) => Z3_mk_false(z3),
                Constant(bits) => Z3_mk_unsigned_int64(z3, bits, sort),
                Variable(_) | Free(_) | Apply(_) => {
                    let domain =
                        expression.operands.iter().map(|&operand| self.sort(formula.ty(operand)));
                    let domain: Vec<Z3_sort> = domain.collect::<Option<_>>()?;
                    let name = self.name(&symbol(expression.operator)?)?;
                    let function =
                        Z3_mk_func_decl(z3, name, a.len() as u32, domain.as_ptr(), sort)?;
                    self.hold(Z3_func_decl_to_ast(z3, function)?);
                    Z3_mk_app(z3, function, a.len() as u32, a.as_ptr())
                }
                Not => Z3_mk_not(z3, a[0]),
                And => Z3_mk_and(z3, 2, a.as_ptr()),
                Or => Z3_mk_or(z3, 2, a.as_ptr()),
                Xor => Z3_mk_xor(z3, a[0], a[1]),
                Equal => Z3_mk_eq(z3, a[0], a[1]),
                Ite => Z3_mk_ite(z3, a[0], a[1], a[2]),
                BvNeg => Z3_mk_bvneg(z3, a[0]),
                BvAdd => Z3_mk_bvadd(z3, a[0], a[1]),
                BvSub => Z3_mk_bvsub(z3, a[0], a[1]),
                BvMul => Z3_mk_bvmul(z3, a[0], a[1]),
                BvSdiv => Z3_mk_bvsdiv(z3, a[0], a[1]),
                BvSrem => Z3_mk_bvsrem(z3, a[0], a[1]),
                BvAnd => Z3_mk_bvand(z3, a[0], a[1]),
                BvOr => Z3_mk_bvor(z3, a[0], a[1]),
                BvXor => Z3_mk_bvxor(z3, a[0], a[1]),
                BvShl => Z3_mk_bvshl(z3, a[0], a[1]),
                BvAshr => Z3_mk_bvashr(z3, a[0], a[1]),
                BvLshr => Z3_mk_bvlshr(z3, a[0], a[1]),
                BvSlt => Z3_mk_bvslt(z3, a[0], a[1]),
                BvSle => Z3_mk_bvsle(z3, a[0], a[1]),
                BvUlt => Z3_mk_bvult(z3, a[0], a[1]),
                Truncate(width) => Z3_mk_extract(z3, width - 1, 0, a[0]),
                SignExtend(added) => Z3_mk_sign_ext(z3, added, a[0]),
                ZeroExtend(added) => Z3_mk_zero_ext(z3, added, a[0]),
                FpNeg => Z3_mk_fpa_neg(z3, a[0]),
                FpAbs => Z3_mk_fpa_abs(z3, a[0]),
                FpSqrt => Z3_mk_fpa_sqrt(z3, self.mode(Rounding::Nearest)?, a[0]),
                FpRound(rounding) => Z3_mk_fpa_round_to_integral(z3, self.mode(rounding)?, a[0]),
                FpAdd => Z3_mk_fpa_add(z3, self.mode(Rounding::Nearest)?, a[0], a[1]),
                FpSub => Z3_mk_fpa_sub(z3, self.mode(Rounding::Nearest)?, a[0], a[1]),
                FpMul => Z3_mk_fpa_mul(z3, self.mode(Rounding::Nearest)?, a[0], a[1]),
                FpDiv => Z3_mk_fpa_div(z3, self.mode(Rounding::Nearest)?, a[0], a[1]),
                FpEq => Z3_mk_fpa_eq(z3, a[0], a[1]),
                FpLt => Z3_mk_fpa_lt(z3, a[0], a[1]),
                FpLe => Z3_mk_fpa_leq(z3, a[0], a[1]),
                FpIsNan => Z3_mk_fpa_is_nan(z3, a[0]),
                FpFromBits => Z3_mk_fpa_to_fp_bv(z3, a[0], sort),
                FpToBits => Z3_mk_fpa_to_ieee_bv(z3, a[0]),
                FpFromFp => Z3_mk_fpa_to_fp_float(z3, self.mode(Rounding::Nearest)?, a[0], sort),
                FpFromSigned => {
                    Z3_mk_fpa_to_fp_signed(z3, self.mode(Rounding::Nearest)?, a[0], sort)
                }
                FpToSigned(width) => {
                    Z3_mk_fpa_to_sbv(z3, self.hold(Z3_mk_fpa_rtz(z3)?), a[0], width)
                }
            }
        }
    }

    fn sort(&mut self, ty: Type) -> Option<Z3_sort> {
        unsafe {
            let sort = match ty {
                Type::Bool => Z3_mk_bool_sort(self.raw),
                Type::Bits(width) => Z3_mk_bv_sort(self.raw, width),
                Type::Float { exponent, significand } => {
                    Z3_mk_fpa_sort(self.raw, exponent, significand)
                }
            }?;
            self.hold(Z3_sort_to_ast(self.raw, sort)?);
            Some(sort)
        }
    }

    fn mode(&mut self, rounding: Rounding) -> Option<Z3_ast> {
        let mode = match rounding {
            Rounding::Nearest => unsafe { Z3_mk_fpa_rne(self.raw) },
            Rounding::Up => unsafe { Z3_mk_fpa_rtp(self.raw) },
            Rounding::Down => unsafe { Z3_mk_fpa_rtn(self.raw) },
        };
        Some(self.hold(mode?))
    }

    fn name(&self, name: &str) -> Option<Z3_symbol> {
        let name = CString::new(name).ok()?;
        unsafe { Z3_mk_string_symbol(self.raw, name.as_ptr()) }
    }

    fn hold(&mut self, ast: Z3_ast) -> Z3_ast {
        unsafe { Z3_inc_ref(self.raw, ast) };
        self.held.push(ast);
        ast
    }

    fn succeeded(&self) -> Option<()> {
        (unsafe { Z3_get_error_code(self.raw) } == ErrorCode::Ok).then_some(())
    }
}

#[cfg(test)]
impl Context {
    /// What the program `z3` would print for these commands, after those of earlier calls.
    pub(super) fn interpret(&mut self, commands: &str) -> String {
        let commands = CString::new(commands).unwrap();
        let reply = unsafe { Z3_eval_smtlib2_string(self.raw, commands.as_ptr()) };
        unsafe { std::ffi::CStr::from_ptr(reply) }.to_string_lossy().into()
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        unsafe {
            if let Some(solver) = self.incremental {
                Z3_solver_dec_ref(self.raw, solver);
            }
            for &ast in self.held.iter().rev() {
                Z3_dec_ref(self.raw, ast);
            }
            Z3_del_context(self.raw);
        }
    }
}
