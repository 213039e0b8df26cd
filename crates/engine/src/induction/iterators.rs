//! The loops that end because a collection is finite.

use jbraid_classes::{ClassId, Origin};
use jbraid_heap::Hidden;
use jbraid_ir::{BlockId, Body, Link, Loop, Op, Reg};
use jbraid_machine::program::Program;
use jbraid_machine::state::State;
use jbraid_term::{ObjectId, Sort, Value};

use super::footprint::{Footprint, Holder};

const ITERATOR: &str = "java/util/Iterator";
/// These can go back, or read from what is no collection.
const ENDLESS: [&str; 3] = ["java/util/ListIterator", "java/util/Scanner", "java/util/Spliterator"];
/// What an iterator of the JDK may take its elements from.
const SOURCES: [&str; 3] = ["java/lang/Iterable", "java/util/Map", "java/util/Enumeration"];
/// These collections may grow under an iterator. All others then make it throw.
const CONCURRENT: &str = "java/util/concurrent/";
const MOST_WRAPPERS: u32 = 4;

/// Whether each iteration of the loop at whose header a state stands takes an element from one
/// iterator over a collection.
pub(super) fn consumes_iterator(program: &Program, state: &State, footprint: &Footprint) -> bool {
    let (frame, body) = (&state.thread.frame, &state.thread.frame.code.body);
    let Some(it) = body.loops.iter().find(|it| it.header == frame.position.block) else {
        return false;
    };
    let is_changed_concurrently = footprint.slots.iter().any(|slot| {
        let Some(Holder::Old(id)) = slot.cell.holder() else { return false };
        state.heap.get(id).is_some_and(|it| {
            program.classes.class(it.class).name.contains(CONCURRENT)
                && !is_a(program, it.class, ITERATOR)
        })
    });
    !is_changed_concurrently
        && advanced(body, it).any(|register| {
            objects(program, state, frame.registers[register.index()])
                .all(|id| is_finite(program, state, id, MOST_WRAPPERS))
        })
}

/// The registers from before the loop on which each iteration completes a call of `next`.
fn advanced<'b>(body: &'b Body, it: &'b Loop) -> impl Iterator<Item = Reg> + 'b {
    let blocks = || body.block_ids().filter(|id| it.contains(*id));
    let invariant = body.live_at(it.header, 0);
    let is_always_run = move |avoided: &BlockId| {
        // Blocks are in topological order, and an inner loop's back edge leads nowhere new.
        let mut reached = vec![it.header];
        for id in blocks().filter(|id| id != avoided) {
            if reached.contains(&id) {
                reached.extend(body.block(id).edges().map(|edge| edge.target));
            }
        }
        !reached[1..].contains(&it.header)
    };
    let instructions = blocks().filter(is_always_run).flat_map(|id| {
        body.block(id).instructions.iter().take_while(|instruction| {
            let handlers = instruction.handlers.as_deref().unwrap_or_default();
            !handlers.iter().any(|handler| it.contains(handler.edge.target))
        })
    });
    let receivers = instructions.filter_map(|instruction| {
        let Op::Invoke { link, arguments, .. } = &instruction.op else { return None };
        let is_next = matches!(body.link(*link), Link::Method(_, method)
            if &*method.class == ITERATOR && &*method.name == "next");
        is_next.then(|| arguments[0])
    });
    receivers.filter(move |register| {
        invariant.contains(register) && !body.block(it.header).parameters.contains(register)
    })
}

/// Of an iterator, or of what one takes its elements from.
fn is_finite(program: &Program, state: &State, id: ObjectId, wrappers: u32) -> bool {
    let Some(object) = state.heap.get(id) else { return false };
    let class = program.classes.class(object.class);
    let is_any = |class, names: &[&str]| names.iter().any(|it| is_a(program, class, it));
    let is_of_collections = class.name.starts_with("java/util/") && !is_any(class.id, &ENDLESS);
    let fields = object.fields().iter().filter(|it| program.terms.sort(**it) == Sort::Ref);
    let mut sources = fields.flat_map(|it| objects(program, state, *it)).filter(|id| {
        let class = match (state.heap.get(*id), Hidden::behind(*id)) {
            (Some(object), _) => object.class,
            (_, Some(Hidden::Instance(class))) => class,
            _ => return true,
        };
        is_a(program, class, ITERATOR)
            || is_any(class, &ENDLESS)
            || is_any(class, &SOURCES) && program.classes.class(class).origin == Origin::Application
    });
    match class.origin {
        Origin::Application => false,
        Origin::Support => true,
        Origin::Jdk => {
            is_of_collections
                && sources.all(|it| wrappers > 0 && is_finite(program, state, it, wrappers - 1))
        }
    }
}

fn objects(program: &Program, state: &State, reference: Value) -> impl Iterator<Item = ObjectId> {
    state.heap.objects(&program.terms, reference).into_iter().map(|it| it.1)
}

fn is_a(program: &Program, class: ClassId, name: &str) -> bool {
    program.classes.load(name).is_ok_and(|it| program.classes.is_subtype(class, it))
}
