//! Connections: accepting them, timing them out, and letting them finish at shutdown.

use std::io;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::server::graceful::{GracefulShutdown, Watcher};
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpListener;
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutStream;
use tracing::{debug, info, warn};

use super::{App, Phase};

/// Room for the longest URL that the HTTP library takes, and its headers.
const HEAD_BYTES: usize = 80 << 10;

pub struct Listener {
    socket: TcpListener,
    places: Arc<Semaphore>,
    router: Router,
    app: Arc<App>,
}

impl Listener {
    pub async fn bind(app: Arc<App>, router: Router) -> io::Result<Self> {
        let socket = TcpListener::bind(&app.settings.bind).await?;
        let places = Arc::new(Semaphore::new(app.settings.connections as usize));
        Ok(Self { socket, places, router, app })
    }

    pub fn address(&self) -> io::Result<std::net::SocketAddr> {
        self.socket.local_addr()
    }

    /// Serves until `stop` gives a delay, and for that delay more. It then waits for the requests
    /// under way, while it tells any new caller that the service is shutting down.
    pub async fn serve(self, stop: impl Future<Output = Duration>) {
        let connections = GracefulShutdown::new();
        let stopped = async {
            let delay = stop.await;
            info!("shutting down");
            self.app.enter(Phase::Stopping);
            sleep(delay).await;
        };
        tokio::select! {
            () = stopped => {}
            () = self.accept(|| Some(connections.watcher())) => {}
        }
        let drained = timeout(self.app.settings.shutdown_timeout, connections.shutdown());
        self.app.enter(Phase::Draining);
        tokio::select! {
            outcome = drained => if outcome.is_err() {
                warn!("cutting off the requests still under way (setting shutdown_timeout)");
            },
            () = self.accept(|| None) => {}
        }
    }

    async fn accept(&self, watcher: impl Fn() -> Option<Watcher>) {
        while let Ok(place) = Arc::clone(&self.places).acquire_owned().await {
            let socket = match self.socket.accept().await {
                Ok((socket, _)) => socket,
                Err(error) => {
                    // Most likely there are no file descriptors left, until a connection ends.
                    warn!(%error, "cannot accept a connection");
                    sleep(Duration::from_millis(100)).await;
                    continue;
                }
            };
            let _ = socket.set_nodelay(true);
            let mut socket = TimeoutStream::new(socket);
            socket.set_write_timeout(Some(self.app.settings.write_timeout));
            let service = TowerToHyperService::new(self.router.clone());
            let connection = http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(self.app.settings.read_timeout)
                .max_buf_size(HEAD_BYTES)
                .serve_connection(TokioIo::new(Box::pin(socket)), service);
            let watcher = watcher();
            tokio::spawn(async move {
                let outcome = match watcher {
                    Some(watcher) => watcher.watch(connection).await,
                    None => connection.await,
                };
                if let Err(error) = outcome {
                    debug!(%error, "a connection ended early");
                }
                drop(place);
            });
        }
    }
}
