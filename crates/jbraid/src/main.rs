#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    // Exit handlers would free a solver's globals under threads that may still be using them.
    signal_hook::low_level::exit(jbraid::run() as i32)
}
