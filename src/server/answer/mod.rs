//! Writing answers: whole or streamed, and the subgroups in them.

mod batches;
mod integers;
mod list;
mod stream;
mod subgroup;

use std::convert::Infallible;
use std::fmt::Display;
use std::sync::Arc;

use axum::body::Body;
use axum::http::HeaderValue;
use axum::http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use axum::response::Response;
use bytes::Bytes;
use serde::{Serialize, Serializer};

pub use self::list::{List, Source};
pub use self::subgroup::{Cusp, Entries, Form, Generator, Geometry};
use super::App;
use super::pool::{Lane, Reservation};
use super::problem::Result;
use super::request::Format;
use crate::Budget;
use crate::budget::Cost;

/// The text of an answer, in the pieces in which it was written.
pub type Pieces = Vec<Vec<u8>>;

pub fn write_json(out: &mut Vec<u8>, value: &impl Serialize) {
    serde_json::to_writer(out, value)
        .expect("answers have string keys, and memory takes any write");
}

/// The text before and after the items of the last field of `envelope`, an empty array.
pub fn around(envelope: &impl Serialize) -> (Vec<u8>, Vec<u8>) {
    let mut opening = line(envelope);
    let closing = opening.split_off(opening.len() - "]}\n".len());
    (opening, closing)
}

/// Lets `write` add to `out`. Of the memory that it claims, only that of the text stays claimed.
pub fn append(
    out: &mut Vec<u8>,
    budget: &Budget,
    write: impl FnOnce(&mut Vec<u8>, &Budget) -> crate::Result<()>,
) -> crate::Result<()> {
    let before = out.len();
    budget.briefly(|budget| write(out, budget))?;
    budget.claim_for_good(Cost::each((out.len() - before) as u64, 1, 0))
}

/// Appends formatted text to bytes, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::io::Write::write_fmt($out, format_args!($($format)*));
    }};
}
pub(super) use put;

/// Serialises as a string, as words and integers that can pass 2⁵³ are.
pub struct Text<T>(pub T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A JSON answer that is too short to need the pool.
pub fn short(value: &impl Serialize) -> Response {
    respond(Format::Json, line(value).into())
}

/// JSON with a final newline, for the sake of terminals.
pub fn line(value: &impl Serialize) -> Vec<u8> {
    let mut text = Vec::with_capacity(256);
    write_json(&mut text, value);
    text.push(b'\n');
    text
}

/// A cached value in about `bytes` of text. A short one does not wait for the pool.
pub async fn copied(
    app: &App,
    format: Format,
    bytes: u64,
    write: impl Fn() -> Vec<u8> + Send + Sync + 'static,
) -> Result<Response> {
    if bytes <= 32 << 10 {
        return Ok(respond(format, write().into()));
    }
    let job = move |budget: &Budget| {
        budget.claim_for_good(Cost::each(bytes, 1, 1)).map(|()| vec![write()])
    };
    computed(app, format, job).await
}

/// The answer that `job` writes on the pool.
pub async fn computed(
    app: &App,
    format: Format,
    job: impl Fn(&Budget) -> crate::Result<Pieces> + Send + Sync + 'static,
) -> Result<Response> {
    let (pieces, memory) = app.pool.run(Lane::Small, job).await?;
    let chunks = held(pieces, memory);
    let length: usize = chunks.iter().map(Bytes::len).sum();
    let chunks = futures_util::stream::iter(chunks.into_iter().map(Ok::<_, Infallible>));
    let mut response = respond(format, Body::from_stream(chunks));
    response.headers_mut().insert(CONTENT_LENGTH, length.into());
    Ok(response)
}

fn respond(format: Format, body: Body) -> Response {
    let mut response = Response::new(body);
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(format.content_type()));
    response
}

/// Keeps the memory of `pieces` reserved until the last of them has been sent.
fn held(pieces: Pieces, mut memory: Reservation) -> Vec<Bytes> {
    struct Held {
        piece: Vec<u8>,
        _memory: Arc<Reservation>,
    }
    impl AsRef<[u8]> for Held {
        fn as_ref(&self) -> &[u8] {
            &self.piece
        }
    }

    memory.shrink(pieces.iter().map(|piece| piece.capacity() as u64).sum());
    let memory = Arc::new(memory);
    let hold = |piece| Bytes::from_owner(Held { piece, _memory: Arc::clone(&memory) });
    pieces.into_iter().filter(|piece| !piece.is_empty()).map(hold).collect()
}
