//! Connections: accepting them, timing them out, and letting them finish at shutdown.

use std::io;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::{Extension, Router};
use futures_util::FutureExt;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{OwnedSemaphorePermit, Semaphore, watch};
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutStream;
use tracing::{debug, info, warn};

use super::router::Overflow;
use super::{App, Phase};

/// Room for the longest URL that the HTTP library takes, and its headers.
const HEAD_BYTES: usize = 80 << 10;
/// Past the limit on connections, so many more get one quick answer: to a probe, or `busy`.
const SPARE_PLACES: usize = 256;
const SPARE_TIME: Duration = Duration::from_secs(1);
/// At shutdown, the time for a request already on its way to arrive and be told so.
const LAST_CALL: Duration = Duration::from_millis(250);

pub struct Listener {
    socket: TcpListener,
    router: Router,
    app: Arc<App>,
    places: Arc<Semaphore>,
    /// Tells connections to close after their current answer. Each that is open has a receiver.
    closing: watch::Sender<()>,
}

impl Listener {
    pub async fn bind(app: Arc<App>, router: Router) -> io::Result<Self> {
        let socket = TcpListener::bind(&app.settings.bind).await?;
        let places = Arc::new(Semaphore::new(app.settings.connections as usize));
        Ok(Self { socket, router, app, places, closing: watch::Sender::default() })
    }

    pub fn address(&self) -> io::Result<std::net::SocketAddr> {
        self.socket.local_addr()
    }

    /// Serves until `stop` gives a delay, and for that delay more. It then waits for the requests
    /// under way, while it tells any new caller that the service is shutting down.
    pub async fn serve(self, stop: impl Future<Output = Duration>) {
        let shut_down = async {
            let delay = stop.await;
            info!("shutting down");
            self.app.enter(Phase::Stopping);
            sleep(delay).await;
            self.app.enter(Phase::Draining);
            self.closing.send_replace(());
            if timeout(self.app.settings.shutdown_timeout, self.closing.closed()).await.is_err() {
                warn!("cutting off the requests still under way (setting shutdown_timeout)");
            }
        };
        tokio::select! {
            () = shut_down => {}
            () = self.accept() => {}
        }
    }

    async fn accept(&self) {
        let spare_places = Arc::new(Semaphore::new(SPARE_PLACES));
        let spare_router = self.router.clone().layer(Extension(Overflow));
        while let Ok(spare) = Arc::clone(&spare_places).acquire_owned().await {
            let socket = match self.socket.accept().await {
                Ok((socket, _)) => socket,
                Err(error) => {
                    // Most likely there are no file descriptors left, until a connection ends.
                    warn!(%error, "cannot accept a connection");
                    sleep(Duration::from_millis(100)).await;
                    continue;
                }
            };
            let place = Arc::clone(&self.places).try_acquire_owned().ok();
            match place.filter(|_| self.app.phase() != Phase::Draining) {
                Some(place) => self.converse(socket, &self.router, place, true),
                None => self.converse(socket, &spare_router, spare, false),
            }
        }
    }

    fn converse(
        &self,
        socket: TcpStream,
        router: &Router,
        place: OwnedSemaphorePermit,
        lasts: bool,
    ) {
        let settings = &self.app.settings;
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).max_buf_size(HEAD_BYTES).keep_alive(lasts);
        http.header_read_timeout(if lasts { settings.read_timeout } else { SPARE_TIME });
        // Until the connection ends in good order, closing it resets it, even if the process is
        // killed. In HTTP/1.0 nothing else tells a stream that was cut off from a whole one.
        let _ = (socket.set_zero_linger(), socket.set_nodelay(true));
        let mut socket = Box::pin(TimeoutStream::new(socket));
        socket.as_mut().set_write_timeout_pinned(Some(settings.write_timeout));
        let (service, mut closing) =
            (TowerToHyperService::new(router.clone()), self.closing.subscribe());
        tokio::spawn(async move {
            let outcome = {
                let mut connection =
                    pin!(http.serve_connection(TokioIo::new(&mut socket), service));
                tokio::select! {
                    outcome = &mut connection => outcome,
                    _ = closing.changed().then(|_| sleep(LAST_CALL)) => {
                        connection.as_mut().graceful_shutdown();
                        connection.await
                    }
                }
            };
            // A stream that fails by itself has said so in its last line, which a reset could lose.
            let in_good_order = |e: &hyper::Error| e.is_timeout() || e.is_parse() || e.is_user();
            if outcome.as_ref().err().is_none_or(in_good_order) {
                #[expect(deprecated, reason = "only a linger above zero can block")]
                let _ = socket.get_ref().set_linger(None);
            }
            if let Err(error) = outcome {
                debug!(%error, "a connection ended early");
            }
            drop((socket, place, closing));
        });
    }
}
