//! The checker notices each way of breaking a body.

use jbraid_ir::{BlockId, Body, Edge, End, Reg};
use jbraid_term::Value;

use crate::check::check;
use crate::texts::body;

#[track_caller]
fn assert_broken(mut body: Body, complaint: &str, damage: impl FnOnce(&mut Body)) {
    damage(&mut body);
    let error = check(&body).expect_err(complaint).to_string();
    assert!(error.contains(complaint), "{error}");
}

fn jump(body: &mut Body, block: usize) -> &mut Edge {
    let End::Jump(edge) = &mut body.blocks[block].end else { panic!("b{block} does not jump") };
    edge
}

#[test]
fn broken_graphs_are_noticed() {
    let sum = || body("Loops", "sum");
    assert_broken(sum(), "there is no b9", |it| jump(it, 0).target = BlockId(9));
    assert_broken(sum(), "0 values for 2", |it| jump(it, 0).arguments = [].into());
    assert_broken(sum(), "names the wrong loop", |it| it.blocks[2].innermost_loop = None);
    assert_broken(sum(), "`reducible` should be true", |it| it.reducible = false);
    assert_broken(sum(), "goes back to no loop", |it| {
        it.loops.clear();
        it.blocks.iter_mut().for_each(|block| block.innermost_loop = None);
    });
    assert_broken(sum(), "does not reach its header", |it| {
        it.loops[0].last = BlockId(3);
        it.blocks[3].innermost_loop = it.blocks[2].innermost_loop;
    });
}

#[test]
fn broken_registers_are_noticed() {
    let sum = || body("Loops", "sum");
    assert_broken(sum(), "ill-sorted", |it| it.registers[1] = Value::Long(0));
    assert_broken(sum(), "nothing defines", |it| it.registers.push(Value::NULL));
    assert_broken(sum(), "does not dominate", |it| it.blocks[2].instructions.reverse());
    assert_broken(sum(), "defined twice", |it| {
        it.blocks[3].instructions = it.blocks[1].instructions.clone();
    });
    assert_broken(sum(), "outside its loop", |it| {
        it.blocks[3].end = End::Return(Some(it.blocks[1].parameters[0]));
    });
    assert_broken(sum(), "is trivial", |it| jump(it, 2).arguments[0] = it.blocks[1].parameters[0]);
    assert_broken(sum(), "is dead", |it| it.blocks[3].end = End::Return(Some(Reg(1))));
}

#[test]
fn a_handler_cannot_read_what_is_defined_after_the_throw() {
    assert_broken(body("Handlers", "fallback"), "does not dominate", |it| {
        it.blocks[1].end = End::Return(it.blocks[0].instructions[1].op.target());
    });
}
