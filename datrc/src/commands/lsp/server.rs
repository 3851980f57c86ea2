//! The loop that takes in messages. It leaves all slow work to other threads, and so is always ready.

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use datr_workbench::editor::{Job, Outcome, Workspace};
use lsp_server::{Message, Request, RequestId};
use lsp_types::notification::{self, Notification as _};
use serde_json::from_value;

use super::answers::Snapshot;
use super::capabilities::Editor;
use super::lane::WorkQueue;
use super::parent::Parent;
use super::places::path_of;
use super::problems::Published;
use super::wire;
use crate::status::{Failure, Result, Status};

/// How long a hover or a quick fix waits for a compilation, and diagnostics for their lints.
/// A small theory is done well within this, so that its answers are never stale and do not flicker.
pub const PATIENCE: Duration = Duration::from_millis(250);

/// How often to look whether the editor is still running.
const WATCH: Duration = Duration::from_secs(1);

enum Event {
    Message(Message),
    InputEnded(io::Result<()>),
    Done(Outcome),
}

#[derive(PartialEq)]
pub enum Phase {
    New,
    Running,
    ShutDown,
}

pub struct Server {
    pub state: Snapshot,
    pub phase: Phase,
    pub parent: Option<Parent>,
    pub folders: Vec<PathBuf>,
    pub published: Published,
    pub publish_at: Option<Instant>,
    /// Requests that wait for a compilation, and until when.
    pub waiting: Vec<(Instant, Request)>,
    /// Those on the `listing` lane that have been neither begun nor cancelled.
    pub queued: Arc<Mutex<HashSet<RequestId>>>,
    events: Sender<Event>,
    compiling: WorkQueue,
    linting: WorkQueue,
    /// For the requests whose answers can be as long as the theory.
    pub listing: WorkQueue,
}

pub fn serve(workspace: Workspace) -> Result {
    let (sender, events) = channel();
    let started = Server::start(workspace, sender);
    let mut server =
        started.map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
    let ending = loop {
        // Edits that have piled up make one compilation.
        let event = events.try_recv().ok().or_else(|| {
            let wake_at = server.catch_up();
            let pause = wake_at.map_or(Duration::MAX, |at| {
                at.saturating_duration_since(Instant::now())
            });
            events.recv_timeout(pause).ok()
        });
        match event {
            Some(Event::Message(Message::Request(request))) => server.request(request),
            Some(Event::Message(Message::Notification(it)))
                if it.method == notification::Exit::METHOD =>
            {
                break Ok(match server.phase {
                    Phase::ShutDown => Status::Done,
                    _ => Status::No,
                });
            }
            Some(Event::Message(Message::Notification(notification))) => {
                server.notification(notification)
            }
            Some(Event::InputEnded(ending)) => break ending.map(|()| Status::Done),
            Some(Event::Done(outcome)) => server.accept(outcome),
            None if server.parent.is_some_and(|it| !it.is_running()) => return Ok(Status::No),
            Some(Event::Message(Message::Response(_))) | None => {}
        }
    };
    server.finish_answers();
    ending.map_err(|error| Failure::new(format!("cannot read the input: {error}")))
}

impl Server {
    fn start(workspace: Workspace, events: Sender<Event>) -> io::Result<Self> {
        let sender = events.clone();
        std::thread::Builder::new().spawn(move || {
            let mut input = io::stdin().lock();
            let mut messages = std::iter::from_fn(|| wire::read(&mut input).transpose());
            let ending =
                messages.try_for_each(|it| it.map(|it| _ = sender.send(Event::Message(it))));
            _ = sender.send(Event::InputEnded(ending));
        })?;
        Ok(Self {
            state: Snapshot {
                workspace,
                documents: Default::default(),
                editor: Editor::default(),
            },
            phase: Phase::New,
            parent: None,
            folders: Vec::new(),
            published: Published::default(),
            publish_at: None,
            waiting: Vec::new(),
            queued: Arc::default(),
            events,
            compiling: WorkQueue::start()?,
            linting: WorkQueue::start()?,
            listing: WorkQueue::start()?,
        })
    }

    /// Does what is due, and says when more will be.
    fn catch_up(&mut self) -> Option<Instant> {
        for job in self.state.workspace.jobs() {
            self.run(job, &self.compiling);
        }
        let now = Instant::now();
        if self.publish_at.take_if(|at| *at <= now).is_some() {
            self.published
                .update(&self.state.workspace, &self.state.documents);
        }
        let is_due =
            |(until, request): &mut (_, _)| *until <= now || is_compiled(&self.state, request);
        for (_, request) in self.waiting.extract_if(.., is_due) {
            self.state.respond(request);
        }
        let deadlines = self.waiting.iter().map(|(until, _)| *until);
        let next_look = self.parent.map(|_| now + WATCH);
        deadlines.chain(self.publish_at).chain(next_look).min()
    }

    fn run(&self, job: Job, lane: &WorkQueue) {
        let events = self.events.clone();
        lane.add(move || {
            if !job.is_outdated() {
                _ = events.send(Event::Done(job.run()));
            }
        });
    }

    fn accept(&mut self, outcome: Outcome) {
        self.publish_at = Some(Instant::now());
        if let Some(lints) = self.state.workspace.accept(outcome) {
            self.publish_at = Some(Instant::now() + PATIENCE);
            self.run(lints, &self.linting);
        }
    }

    pub fn answer_waiting(&mut self) {
        for (_, request) in self.waiting.drain(..) {
            self.state.respond(request);
        }
    }

    pub fn finish_answers(&mut self) {
        self.answer_waiting();
        self.listing.finish();
    }
}

fn is_compiled(state: &Snapshot, request: &Request) -> bool {
    let uri = from_value(request.params["textDocument"]["uri"].clone()).ok();
    uri.is_none_or(|uri| state.workspace.problems(path_of(&uri)).is_some())
}
