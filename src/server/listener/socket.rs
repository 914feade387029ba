//! A socket whose writes fail once the caller has stopped reading.
//!
//! Linux reports a socket as writable only when a third of its buffer, of up to 4 MB, has drained.
//! That takes a slow reader minutes, in which it looks like one that has stopped. But a write
//! succeeds as soon as anything has drained, so a socket that waits is tried from time to time.

use std::io::{self, ErrorKind, IoSlice};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use socket2::SockRef;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::{Instant, Sleep, sleep};

const TRIES_IN_A_TIMEOUT: u32 = 8;

pub struct Socket<'a> {
    stream: &'a mut TcpStream,
    write_timeout: Duration,
    /// `None` while the system reports the socket as writable.
    stall: Option<Stall>,
}

struct Stall {
    last_progress: Instant,
    next_try: Pin<Box<Sleep>>,
}

impl<'a> Socket<'a> {
    pub fn new(stream: &'a mut TcpStream, write_timeout: Duration) -> Self {
        Self { stream, write_timeout, stall: None }
    }

    fn poll_stalled(&mut self, cx: &mut Context<'_>, data: &[IoSlice]) -> Poll<io::Result<usize>> {
        let interval = self.write_timeout / TRIES_IN_A_TIMEOUT;
        let stall = self.stall.get_or_insert_with(|| Stall {
            last_progress: Instant::now(),
            next_try: Box::pin(sleep(interval)),
        });
        loop {
            ready!(stall.next_try.as_mut().poll(cx));
            match SockRef::from(&*self.stream).send_vectored(data) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                // The timer stays due, so that the next writes fill all the room there is. Room
                // left over would later pass for progress.
                outcome => {
                    stall.last_progress = Instant::now();
                    return Poll::Ready(outcome);
                }
            }
            if stall.last_progress.elapsed() >= self.write_timeout {
                return Poll::Ready(Err(ErrorKind::TimedOut.into()));
            }
            stall.next_try.as_mut().reset(Instant::now() + interval);
        }
    }
}

impl AsyncWrite for Socket<'_> {
    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        data: &[IoSlice],
    ) -> Poll<io::Result<usize>> {
        match Pin::new(&mut self.stream).poll_write_vectored(cx, data) {
            Poll::Pending => self.poll_stalled(cx, data),
            written => {
                self.stall = None;
                written
            }
        }
    }

    fn poll_write(
        self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        data: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(cx, &[IoSlice::new(data)])
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(cx)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(cx)
    }
}

impl AsyncRead for Socket<'_> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_read(cx, buffer)
    }
}
