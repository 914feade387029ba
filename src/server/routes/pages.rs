//! The explorer and the API reference, served from the binary.
//!
//! Every address in them is relative, so they work behind a proxy that adds a path prefix.

use std::sync::Arc;

use axum::Router;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use utoipa_swagger_ui::Config;

use crate::server::App;
use crate::server::problem::Problem;

macro_rules! files {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../../web/", $name))),)*]
    };
}

/// The name and the text of each file of `web/` that a browser loads.
const FILES: &[(&str, &str)] = files! {
    "api.js",
    "classes.js",
    "docs.html",
    "docs.js",
    "dom.js",
    "form.js",
    "icon.svg",
    "index.html",
    "main.js",
    "parts/asymptotics.js",
    "parts/card.js",
    "parts/chart.js",
    "parts/frame.js",
    "parts/hasse.js",
    "parts/invariants.js",
    "parts/layers.js",
    "parts/neighbours.js",
    "parts/picture.js",
    "parts/portrait.js",
    "parts/problem.js",
    "parts/share.js",
    "parts/table.js",
    "parts/task.js",
    "parts/trail.js",
    "sections/basis.js",
    "sections/cusps.js",
    "sections/farey.js",
    "sections/folded.js",
    "sections/forms.js",
    "sections/generators.js",
    "sections/overgroups.js",
    "sections/symmetry.js",
    "styles/answers.css",
    "styles/controls.css",
    "styles/docs.css",
    "styles/figures.css",
    "styles/page.css",
    "styles/pictures.css",
    "subgroups.js",
    "typeset.js",
    "views/compare.js",
    "views/count.js",
    "views/distribution.js",
    "views/elements.js",
    "views/list.js",
    "views/membership.js",
    "views/sample.js",
    "views/subgroup.js",
};

/// What `docs.html` loads of Swagger UI.
const SWAGGER_FILES: [&str; 2] = ["swagger-ui-bundle.js", "swagger-ui.css"];

/// Nothing from elsewhere, nothing inline but the one line of `index.html` that completes its own
/// address, and no string taken for markup but the picture's.
const EXPLORER_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types picture; \
    script-src-elem 'self' 'sha256-Y2pEr5B0f8HatBP5Q4NWMF1TkJ8xGFnB3R6zHiZupJw='";

/// Swagger UI has icons in `data:` URLs, and writes descriptions as markup.
const REFERENCE_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'";

/// One route for each file, so that any other path is not found in the usual way.
pub fn routes() -> Router<Arc<App>> {
    let mut router = Router::new().route("/docs/", get(async || Redirect::permanent("../docs")));
    for &(name, text) in FILES {
        let (path, policy) = match name {
            "index.html" => ("/".to_owned(), EXPLORER_POLICY),
            "docs.html" => ("/docs".to_owned(), REFERENCE_POLICY),
            _ => (format!("/web/{name}"), EXPLORER_POLICY),
        };
        let headers = [(CONTENT_TYPE, media_type(name)), (CONTENT_SECURITY_POLICY, policy)];
        router = router.route(&path, get((headers, text)));
    }
    for name in SWAGGER_FILES {
        router = router.route(&format!("/docs/{name}"), get(async move || swagger_file(name)));
    }
    router
}

fn swagger_file(name: &str) -> Response {
    // The configuration is in `docs.js`: this one would only go into a script that is not served.
    let Ok(Some(file)) = utoipa_swagger_ui::serve(name, Arc::new(Config::default())) else {
        return Problem::panic().into_response();
    };
    let headers = [(CONTENT_TYPE, media_type(name)), (CACHE_CONTROL, "private, max-age=86400")];
    (headers, file.bytes).into_response()
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    }
}
