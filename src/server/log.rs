//! The log, on stderr.
//!
//! A write to a pipe that nobody reads never returns. So one thread does all the writing, from a
//! bounded queue, and a line that finds the queue full is dropped and counted.

use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::time::Duration;

use axum::http::{HeaderMap, HeaderName, HeaderValue};
use prometheus_client::metrics::counter::Counter;
use tracing_subscriber::EnvFilter;

use super::settings::{LogFormat, Settings};
use crate::error::excerpt;

const QUEUED_LINES: usize = 8192;
/// How long the last lines may hold up the exit.
const LAST_LINES_TIME: Duration = Duration::from_secs(1);

pub static DROPPED_LINES: LazyLock<Counter> = LazyLock::new(Counter::default);

enum Message {
    Line(Vec<u8>),
    /// Asks for a reply once all earlier lines are written.
    Flush(Sender<()>),
}

#[derive(Clone)]
struct Queue(SyncSender<Message>);

/// The running log. Dropping it waits briefly for the lines that are still queued.
pub struct Log(Queue);

impl Log {
    pub fn start(settings: &Settings) -> io::Result<Self> {
        let (sender, receiver) = mpsc::sync_channel(QUEUED_LINES);
        std::thread::Builder::new().name("log".into()).spawn(|| write_lines(receiver))?;
        let queue = Queue(sender.clone());
        let log = tracing_subscriber::fmt()
            .with_env_filter(EnvFilter::new(&settings.log))
            .with_writer(move || queue.clone())
            .with_target(false)
            // It would report them straight to stderr.
            .log_internal_errors(false);
        match settings.log_format {
            LogFormat::Text => log.with_ansi(io::stderr().is_terminal()).init(),
            LogFormat::Json => log.json().flatten_event(true).init(),
        }
        std::panic::set_hook(Box::new(|panic| tracing::error!("{panic}")));
        Ok(Self(Queue(sender)))
    }
}

impl Drop for Log {
    fn drop(&mut self) {
        let (sender, reply) = mpsc::channel();
        if self.0.0.try_send(Message::Flush(sender)).is_ok() {
            let _ = reply.recv_timeout(LAST_LINES_TIME);
        }
    }
}

fn write_lines(messages: Receiver<Message>) {
    for message in messages {
        match message {
            Message::Line(line) => _ = io::stderr().write_all(&line),
            Message::Flush(reply) => _ = reply.send(()),
        }
    }
}

impl Write for Queue {
    /// The subscriber writes each line in one call, so no line is ever dropped in part.
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        if self.0.try_send(Message::Line(line.to_vec())).is_err() {
            DROPPED_LINES.inc();
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What ties the lines of the log to a request and to its answer.
#[derive(Clone, Default)]
pub struct RequestId(Option<HeaderValue>);

tokio::task_local! {
    static CURRENT: RequestId;
}

impl RequestId {
    pub const HEADER: HeaderName = HeaderName::from_static("x-request-id");

    pub fn of(headers: &HeaderMap) -> Self {
        Self(headers.get(Self::HEADER).cloned())
    }

    /// The id of the request whose handler is running.
    pub fn current() -> Self {
        CURRENT.try_with(Self::clone).unwrap_or_default()
    }

    /// Runs `handler` with this as the [current](Self::current) id.
    pub fn scope<F: Future>(self, handler: F) -> impl Future<Output = F::Output> {
        CURRENT.scope(self, handler)
    }

    /// A caller may send an id of any length, so it is cut short.
    pub fn text(&self) -> Option<String> {
        self.0.as_ref()?.to_str().ok().map(excerpt)
    }
}
