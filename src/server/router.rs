//! The routes, in the layers that every request passes through.

use std::sync::Arc;
use std::time::Instant;

use axum::Router;
use axum::body::HttpBody;
use axum::extract::{MatchedPath, Request, State};
use axum::http::header::{
    ACCEPT, CACHE_CONTROL, CONTENT_LENGTH, CONTENT_TYPE, RETRY_AFTER, VARY, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::request::Builder;
use axum::http::{HeaderName, HeaderValue, Method, StatusCode, Uri};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use hyper::service::Service;
use hyper_util::service::TowerToHyperService;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::{CompressionLayer, CompressionLevel, Predicate};
use tower_http::cors::{AllowOrigin, CorsLayer};
use tower_http::request_id::{MakeRequestUuid, PropagateRequestIdLayer, SetRequestIdLayer};
use tower_http::set_header::SetResponseHeaderLayer;
use utoipa_axum::router::OpenApiRouter;

use super::problem::{Code, Problem};
use super::{App, Phase, routes};
use crate::error::excerpt;

const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

/// Marks a request on a connection past the limit.
#[derive(Clone, Copy)]
pub struct Overflow;

/// Every route, with its part of the OpenAPI document.
pub fn api() -> OpenApiRouter<Arc<App>> {
    // A day, not for ever: a release may correct a wrong result.
    let deterministic = HeaderValue::from_static("public, max-age=86400");
    routes::mathematics()
        .route_layer(SetResponseHeaderLayer::if_not_present(CACHE_CONTROL, deterministic))
        .merge(routes::service())
}

pub fn router(app: &Arc<App>) -> Router {
    layered(api().into(), app)
}

fn layered(routes: Router<Arc<App>>, app: &Arc<App>) -> Router {
    let compression = CompressionLayer::new()
        .quality(CompressionLevel::Fastest)
        .compress_when(UpToBytes(app.settings.compress_bytes));
    let router =
        routes.fallback(not_found).method_not_allowed_fallback(method_not_allowed).layer((
            SetRequestIdLayer::new(REQUEST_ID, MakeRequestUuid),
            PropagateRequestIdLayer::new(REQUEST_ID),
            from_fn_with_state(Arc::clone(app), oversee),
            compression,
            CatchPanicLayer::custom(|_| Problem::panic().into_response()),
        ));
    match cors(&app.settings.cors_origins) {
        Some(cors) => router.layer(cors),
        None => router,
    }
    .with_state(Arc::clone(app))
}

/// Answers a request from inside the process.
pub async fn call(router: &Router, request: Builder, body: String) -> Response {
    match request.body(body) {
        Ok(request) => TowerToHyperService::new(router.clone()).call(request).await.into_response(),
        Err(error) => Problem::parameter(error.to_string()).into_response(),
    }
}

/// Turns a request away or bounds its time, completes the headers, and records the outcome.
async fn oversee(State(app): State<Arc<App>>, request: Request, next: Next) -> Response {
    let began = Instant::now();
    let route = request.extensions().get::<MatchedPath>().cloned();
    let route = route.as_ref().map_or("unknown", MatchedPath::as_str);
    let (method, uri) = (request.method().clone(), request.uri().clone());
    let id = request.headers().get(REQUEST_ID).cloned();

    let is_probe = matches!(route, "/healthz" | "/readyz" | "/metrics");
    let mut response = if !is_probe && app.phase() == Phase::Draining {
        Problem::stopping().into_response()
    } else if !is_probe && request.extensions().get::<Overflow>().is_some() {
        let detail = "too many connections at once (setting connections): try again";
        Problem::new(Code::Busy, detail).into_response()
    } else {
        app.in_time(next.run(request)).await.into_response()
    };
    if response.status() == StatusCode::NOT_ACCEPTABLE {
        response =
            Problem::parameter("Accept-Encoding allows neither gzip nor identity").into_response();
    }
    let headers = response.headers_mut();
    headers.entry(CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    headers.append(VARY, HeaderValue::from_static("accept"));
    headers.insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));

    let (status, latency) = (response.status(), began.elapsed());
    app.metrics.observe(route, status.as_str(), latency);
    let problem = response.extensions().get::<Problem>();
    macro_rules! log {
        ($level:ident) => {
            tracing::$level!(
                request_id = id.as_ref().and_then(|id| id.to_str().ok()).map(excerpt),
                %method,
                path = excerpt(uri.path()),
                query = uri.query().map(excerpt),
                status = status.as_u16(),
                seconds = latency.as_secs_f64(),
                code = problem.map(|problem| problem.code.name()),
                "answered"
            )
        };
    }
    match status {
        StatusCode::INTERNAL_SERVER_ERROR => log!(error),
        StatusCode::SERVICE_UNAVAILABLE if route != "/readyz" => log!(warn),
        _ => log!(debug),
    }
    response
}

async fn not_found(uri: Uri) -> Problem {
    let detail = format!(
        "there is no route {}: /docs lists them, such as /count/all/10 and /sample/free/12",
        excerpt(uri.path())
    );
    Problem::new(Code::NotFound, detail)
}

async fn method_not_allowed(method: Method) -> Problem {
    let method = excerpt(method.as_str());
    let detail = format!("this route does not take {method}: the Allow header says what it takes");
    Problem::new(Code::MethodNotAllowed, detail)
}

fn cors(origins: &[HeaderValue]) -> Option<CorsLayer> {
    let allowed = match origins {
        [] => return None,
        _ if origins.iter().any(|origin| origin == "*") => AllowOrigin::any(),
        _ => AllowOrigin::list(origins.iter().cloned()),
    };
    let layer = CorsLayer::new()
        .allow_origin(allowed)
        .allow_methods([Method::GET, Method::POST])
        .allow_headers([ACCEPT, CONTENT_TYPE, REQUEST_ID])
        .expose_headers([REQUEST_ID, RETRY_AFTER, HeaderName::from_static("x-seed")]);
    Some(layer)
}

/// Compresses answers of a known, moderate length. A large one is computed faster than it can be
/// compressed, and a compressor would hold back the lines of a stream.
#[derive(Clone, Copy)]
struct UpToBytes(u64);

impl Predicate for UpToBytes {
    fn should_compress<B: HttpBody>(&self, response: &Response<B>) -> bool {
        let announced = || response.headers().get(CONTENT_LENGTH)?.to_str().ok()?.parse().ok();
        let length = response.body().size_hint().exact().or_else(announced);
        length.is_some_and(|length| (1024..=self.0).contains(&length))
    }
}

#[cfg(test)]
mod tests {
    use axum::routing::get;

    use super::*;
    use crate::server::answer;
    use crate::server::request::Format;
    use crate::server::settings::Settings;

    #[tokio::test]
    async fn a_panic_is_a_problem_and_the_service_lives_on() {
        async fn in_a_handler() -> Response {
            panic!("on purpose")
        }
        async fn in_a_job(app: State<Arc<App>>) -> Result<Response, Problem> {
            answer::computed(&app, Format::Json, |_| panic!("on purpose")).await
        }
        let routes =
            Router::from(api()).route("/handler", get(in_a_handler)).route("/job", get(in_a_job));
        let router = layered(routes, &App::new(Settings::of("--threads 1").unwrap()));
        for path in ["/handler", "/job", "/job"] {
            let response = call(&router, Request::get(path), String::new()).await;
            assert_eq!(response.status(), 500);
            assert_eq!(response.headers()[CONTENT_TYPE], "application/problem+json");
        }
        assert_eq!(call(&router, Request::get("/count/all/9"), String::new()).await.status(), 200);
    }
}
