//! The psl2z service.

/// glibc keeps what a large job has freed in that thread's arena, out of reach of the next job.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    psl2z::server::main()
}
