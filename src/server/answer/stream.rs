//! A list that is sent while it is computed.
//!
//! Each batch of lines is a job of its own on the pool, begun only when the batch before it has been
//! handed to the connection. So memory is constant, and a slow reader holds no thread.

use std::sync::Arc;
use std::time::Duration;

use axum::body::Body;
use axum::http::HeaderValue;
use axum::response::Response;
use bytes::Bytes;
use futures_util::{StreamExt, stream};
use tokio::sync::mpsc;

use super::batches::Batches;
use super::list::{List, Source};
use super::whole::{self, line};
use crate::server::App;
use crate::server::log::RequestId;
use crate::server::pool::Lane;
use crate::server::problem::{Problem, Result};

/// The first batch comes before the status is sent, so that most failures are ordinary problems.
pub async fn respond(app: Arc<App>, list: List, source: impl Source) -> Result<Response> {
    let (format, header) = (list.form.format, list.header());
    let mut batches = Batches::new(Arc::clone(&app), list, source);
    let mut first = batches.compute(Lane::Small).await.transpose()?.unwrap_or_default();
    first.insert(0, header.into());

    let (sender, mut receiver) = mpsc::channel(1);
    let feeder = tokio::spawn(feed(batches, sender, app, RequestId::current()));
    // The channel also closes if the feeder dies, which must not pass for the end of the list.
    let ending =
        stream::once(async { feeder.await.map(|()| Vec::new()).map_err(|_| Problem::panic()) });
    let rest = stream::poll_fn(move |context| receiver.poll_recv(context)).chain(ending);
    let body = stream::iter([Ok(first)]).chain(rest).flat_map(|batch| match batch {
        Ok(chunks) => stream::iter(chunks).map(Ok).left_stream(),
        Err(problem) => break_off(problem).right_stream(),
    });
    let mut response = whole::respond(format, Body::from_stream(body));
    // Otherwise nginx would spool the whole stream to disk for a slow reader.
    response.headers_mut().insert("x-accel-buffering", HeaderValue::from_static("no"));
    Ok(response)
}

/// Computes a batch whenever the connection has room for one, until the list ends or the reader
/// leaves.
async fn feed(
    mut batches: Batches<impl Source>,
    connection: mpsc::Sender<Result<Vec<Bytes>>>,
    app: Arc<App>,
    id: RequestId,
) {
    let feeding = async {
        loop {
            let room = connection.reserve().await.ok()?;
            match batches.compute(Lane::Stream).await {
                Some(Ok(lines)) => room.send(Ok(lines)),
                Some(Err(problem)) => {
                    room.send(Err(problem.clone()));
                    return Some(Err(problem));
                }
                None => return Some(Ok(())),
            }
        }
    };
    let ending = tokio::select! {
        ending = feeding => ending,
        () = connection.closed() => None,
    };
    match ending {
        Some(Ok(())) => {}
        Some(Err(Problem { code, detail, .. })) => {
            app.metrics.streams_failed.inc();
            tracing::warn!(
                request_id = id.text(),
                code = code.name(),
                detail,
                "a stream broke off"
            );
        }
        None => _ = app.metrics.streams_abandoned.inc(),
    }
}

/// Sends the problem as a last line, then drops the connection without the chunk that ends a body.
fn break_off(problem: Problem) -> impl futures_util::Stream<Item = std::io::Result<Bytes>> {
    stream::iter([Ok(line(&problem).into())]).chain(stream::once(async move {
        // The connection sends what it holds only while the body makes it wait.
        tokio::time::sleep(Duration::from_millis(100)).await;
        Err(std::io::Error::other(problem.detail))
    }))
}
