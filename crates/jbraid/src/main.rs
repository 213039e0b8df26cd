#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    let code = jbraid::play_role().unwrap_or_else(|| jbraid::run() as i32);
    // Exit handlers would free a solver's globals under threads that may still be using them.
    signal_hook::low_level::exit(code)
}
