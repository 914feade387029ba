//! Errors as RFC 9457 problems. One table gives each its code, status and title.

use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{Error, ErrorKind};

pub const MEDIA_TYPE: &str = "application/problem+json";

pub type Result<T> = std::result::Result<T, Problem>;

macro_rules! codes {
    ($($code:ident, $status:ident, $title:literal;)*) => {
        /// The kind of a problem. A code never changes its meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
        #[serde(rename_all = "snake_case")]
        #[schema(as = ProblemCode)]
        pub enum Code {
            $($code,)*
        }

        pub const CODES: &[(Code, StatusCode, &str)] =
            &[$((Code::$code, StatusCode::$status, $title),)*];
    };
}

codes! {
    InvalidParameter, BAD_REQUEST, "A parameter is malformed or unknown";
    InvalidBody, BAD_REQUEST, "The body does not have the expected shape";
    InvalidElement, BAD_REQUEST, "A word or matrix is malformed or ambiguous";
    InvalidGraph, BAD_REQUEST, "A graph or pair of permutations is not that of a subgroup";
    NotFound, NOT_FOUND, "There is no such route";
    UnknownClass, NOT_FOUND, "There is no such class";
    MethodNotAllowed, METHOD_NOT_ALLOWED, "The route does not take this method";
    RequestTimeout, REQUEST_TIMEOUT, "The body came too slowly";
    BodyTooLarge, PAYLOAD_TOO_LARGE, "The body is too large";
    EmptyClass, UNPROCESSABLE_ENTITY, "There is no such subgroup";
    LimitExceeded, UNPROCESSABLE_ENTITY, "The request is past a limit";
    NotApplicable, UNPROCESSABLE_ENTITY, "The question does not apply";
    InternalError, INTERNAL_SERVER_ERROR, "The service has a fault";
    Busy, SERVICE_UNAVAILABLE, "The service cannot take the request now";
    TimedOut, SERVICE_UNAVAILABLE, "The computation ran out of time";
}

/// Why a request was not answered (RFC 9457).
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Problem {
    /// The code as a URI.
    #[serde(rename = "type")]
    uri: String,
    /// The code in words.
    title: &'static str,
    /// The HTTP status.
    status: u16,
    pub code: Code,
    /// The cause, where it is, and the mend.
    pub detail: String,
    /// For a fault in typed text, the character at which it lies, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    position: Option<usize>,
}

impl Problem {
    pub fn new(code: Code, detail: impl Into<String>) -> Self {
        let (_, status, title) = CODES[code as usize];
        Self {
            uri: format!("urn:psl2z:problem:{}", code.name()),
            title,
            status: status.as_u16(),
            code,
            detail: detail.into(),
            position: None,
        }
    }

    pub fn parameter(detail: impl Into<String>) -> Self {
        Self::new(Code::InvalidParameter, detail)
    }

    pub fn panic() -> Self {
        let detail = "the service failed on this request, which is a bug: its log has the cause";
        Self::new(Code::InternalError, detail)
    }

    pub fn stopping() -> Self {
        Self::new(Code::Busy, "the service is shutting down")
    }

    /// Adds a way round to a refusal for a limit.
    pub fn or_else_try(mut self, advice: impl std::fmt::Display) -> Self {
        if self.code == Code::LimitExceeded {
            self.detail = format!("{}; {advice}", self.detail);
        }
        self
    }
}

impl Code {
    pub fn name(self) -> String {
        // The name is serde's, which the OpenAPI document has too.
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let code = match error.kind() {
            ErrorKind::InvalidArgument => Code::InvalidParameter,
            ErrorKind::InvalidDocument => Code::InvalidBody,
            ErrorKind::InvalidElement => Code::InvalidElement,
            ErrorKind::InvalidGraph => Code::InvalidGraph,
            ErrorKind::UnknownClass => Code::UnknownClass,
            ErrorKind::EmptyClass => Code::EmptyClass,
            ErrorKind::LimitExceeded(_) => Code::LimitExceeded,
            ErrorKind::NotApplicable => Code::NotApplicable,
            ErrorKind::Interrupted => Code::TimedOut,
            ErrorKind::Internal => Code::InternalError,
        };
        Self { position: error.position(), ..Self::new(code, error.to_string()) }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let headers = [(CONTENT_TYPE, MEDIA_TYPE), (CACHE_CONTROL, "no-store")];
        let text = serde_json::to_string(&self).unwrap_or_default() + "\n";
        let mut response = (CODES[self.code as usize].1, headers, text).into_response();
        if self.code == Code::Busy {
            response.headers_mut().insert(RETRY_AFTER, HeaderValue::from(1));
        }
        // For the log.
        response.extensions_mut().insert(self);
        response
    }
}
