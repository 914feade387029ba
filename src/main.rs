//! The psl2z service.

/// glibc gives the buffers of a stream back to the system after each batch, yet keeps what a large
/// job has freed in that thread's arena, out of reach of the next job.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    psl2z::server::main()
}
