//! A request's body, read within limits on its size and its time, whatever its content type.

use std::borrow::Cow;
use std::sync::Arc;

use axum::body::{BodyDataStream, HttpBody};
use axum::extract::{FromRequest, Request};
use axum::http::header::{CONTENT_ENCODING, CONTENT_TYPE, EXPECT};
use futures_util::StreamExt;
use tokio::time::{Instant, timeout_at};

use crate::budget::Cost;
use crate::server::App;
use crate::server::pool::Reservation;
use crate::server::problem::{Code, Problem, Result};
use crate::{Budget, Limit, notation};

pub struct Document {
    bytes: Vec<u8>,
    memory: Reservation,
}

impl Document {
    pub fn text(&self, budget: &Budget) -> crate::Result<Cow<'_, str>> {
        let text = notation::decode(&self.bytes)?;
        if let Cow::Owned(copy) = &text {
            budget.claim_for_good(Cost::each(copy.len() as u64, 1, 2))?;
        }
        Ok(text)
    }

    async fn read(chunks: &mut BodyDataStream, announced: Option<u64>, app: &App) -> Result<Self> {
        let (limit, _) = limit(app);
        let mut document = Self { bytes: Vec::new(), memory: app.requests.nothing() };
        while let Some(chunk) = chunks.next().await {
            let broken = |_| Problem::new(Code::InvalidBody, "the body broke off before its end");
            let chunk = chunk.map_err(broken)?;
            let length = (document.bytes.len() + chunk.len()) as u64;
            if length > limit {
                return Err(too_large(app));
            }
            if length > document.bytes.capacity() as u64 {
                // Memory follows what has arrived, so that an idle sender holds none.
                let room = (2 * length).min(announced.unwrap_or(limit)).clamp(length, limit);
                if !document.memory.extend(room) {
                    return Err(Problem::new(
                        Code::Busy,
                        "too many large bodies at once: try again",
                    ));
                }
                document.bytes.reserve_exact(room as usize - document.bytes.len());
            }
            document.bytes.extend_from_slice(&chunk);
        }
        Ok(document)
    }
}

impl FromRequest<Arc<App>> for Document {
    type Rejection = Problem;

    async fn from_request(request: Request, app: &Arc<App>) -> Result<Self> {
        let deadline = Instant::now() + app.settings.read_timeout;
        let (head, body) = request.into_parts();
        let header = |name| head.headers.get(name).map_or(&b""[..], |value| value.as_bytes());
        let announced = body.size_hint().exact();
        let mut chunks = body.into_data_stream();

        let refusal = if announced > Some(app.settings.limits[Limit::BodyBytes]) {
            too_large(app)
        } else if !matches!(header(CONTENT_ENCODING), b"" | b"identity") {
            Problem::new(Code::InvalidBody, "the body is compressed: send it as it is")
        } else if header(CONTENT_TYPE).starts_with(b"multipart/") {
            let detail = "the body is a multipart form: send the file itself (curl --data-binary)";
            Problem::new(Code::InvalidBody, detail)
        } else {
            match timeout_at(deadline, Self::read(&mut chunks, announced, app)).await {
                Ok(Ok(document)) => return Ok(document),
                Ok(Err(problem)) => problem,
                Err(_) => return Err(too_slow(app)),
            }
        };
        // Most clients look at the answer only when they have sent everything.
        if header(EXPECT).is_empty() {
            let discard = async { while let Some(Ok(_)) = chunks.next().await {} };
            let _ = timeout_at(deadline.min(Instant::now() + LINGER), discard).await;
        }
        Err(refusal)
    }
}

/// How long the rest of a refused body is read and thrown away.
const LINGER: std::time::Duration = std::time::Duration::from_secs(2);

/// The most bytes in a body, and the setting that decides it.
fn limit(app: &App) -> (u64, &'static str) {
    match app.settings.limits[Limit::BodyBytes] {
        limit if limit > app.requests.bytes() => (app.requests.bytes(), "memory_bytes"),
        limit => (limit, "limits.body_bytes"),
    }
}

fn too_large(app: &App) -> Problem {
    let (bytes, setting) = limit(app);
    let detail = format!("the body is past the limit of {bytes} bytes (setting {setting})");
    Problem::new(Code::BodyTooLarge, detail)
}

fn too_slow(app: &App) -> Problem {
    let seconds = app.settings.read_timeout.as_secs_f64();
    let detail = format!("the body did not arrive within {seconds} s (setting read_timeout)");
    Problem::new(Code::RequestTimeout, detail)
}
