//! Our own side of the protocol: the process in which a library or a built-in algorithm runs.
//!
//! Nothing can make unknown code safe. So it is loaded only here, into a process that exists to run
//! it, and whose answers another process checks.

mod judge;
mod library;
mod line;
mod room;
mod system;

use std::convert::Infallible;
use std::error::Error;
use std::ffi::OsStr;
use std::io::{self, BufReader};
use std::time::Instant;
use std::{env, mem, process};

use dualheap_harness::{Algorithm, Catalog, Fault};
use itertools::Itertools;
use judge::Judge;
use library::Library;
use room::Room;

use crate::form::Form;
use crate::protocol::{Reply, Request, Special, Status};
use crate::routine::{LIBRARY, SERVE};

enum Code {
    BuiltIn(Algorithm),
    Loaded(Library),
}

/// If the harness started this process to run a routine, does that, and never returns.
pub fn serve_if_asked(catalog: &Catalog) {
    let arguments = Vec::from_iter(env::args_os().skip(1));
    if let [first, kind, name] = &arguments[..]
        && first == SERVE
    {
        let Err(problem) = serve(catalog, kind, name);
        eprintln!("{problem}");
        process::exit(1);
    }
}

fn serve(catalog: &Catalog, kind: &OsStr, name: &OsStr) -> Result<Infallible, Box<dyn Error>> {
    let (input, output) = system::private_pipes()?;
    system::report_strays(&output);
    let (code, forms) = if kind == LIBRARY {
        let library = Library::load(name.as_ref())?;
        let forms = library.forms().join(" ");
        (Code::Loaded(library), forms)
    } else {
        let algorithm = catalog.algorithm(&name.to_string_lossy())?;
        (Code::BuiltIn(algorithm), Form::Compare.to_string())
    };
    line::open(output, &forms)?;
    let (mut input, mut room) = (BufReader::with_capacity(1 << 16, input), None);
    loop {
        match Request::read(&mut input).and_then(|request| answer(&code, &request, &mut room)) {
            Ok(reply) => line::send(&reply),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => process::exit(0),
            Err(error) => line::leave(&Reply::new(Status::Error, 0, error.to_string())),
        }
    }
}

fn answer(code: &Code, request: &Request, room: &mut Option<Room>) -> io::Result<Reply> {
    let (case, width) = (&*request.case, request.element_width());
    let (n, index) = (case.n(), case.indices[0]);
    let room = Room::for_bytes(room, n * width)?;
    match case.form {
        Form::Compare => room.fill((0..n).map(|item| item as u64), width, case.guard),
        _ => room.fill(case.input.iter().copied(), width, case.guard),
    }
    let judge = Judge::new(request, room.items());
    // A C++ exception unwinds through here, and cannot be caught.
    let on_exception = scopeguard::guard((), |()| judge.leave(Status::Threw));
    let (cpu, wall) = (system::cpu_time(), Instant::now());
    let mut fault = None;
    match (code, &request.special, case.form) {
        (Code::BuiltIn(algorithm), ..) => {
            let is_less = &mut |a: &u32, b: &u32| judge.is_less(a, b);
            let run = algorithm.run_judged(room.items(), index, u64::MAX, is_less);
            fault = run.err();
        }
        (Code::Loaded(library), &Some(Special::Batch(length)), _) => {
            for items in room.items().chunks_mut(length) {
                library.select(items, index, &|a, b| a < b);
            }
        }
        (Code::Loaded(library), _, Form::Compare) => {
            library.select(room.items(), index, &|a, b| judge.is_less(&a, &b));
        }
        (Code::Loaded(library), _, form) => library.select_numbers(form, room, index),
    }
    let (wall, cpu) = (wall.elapsed(), system::cpu_time().saturating_sub(cpu));
    mem::forget(on_exception);
    let mut reply = judge.reply(Status::Done);
    (reply.wall, reply.cpu) = (wall, cpu);
    match (fault, room.changed_margin()) {
        (Some(Fault::Panicked(message)), _) => {
            (reply.status, reply.message) = (Status::Threw, message)
        }
        (_, Some(slot)) => (reply.status, reply.message) = (Status::Strayed, slot.to_string()),
        _ => reply.bytes = [room.bytes(), &reply.bytes].concat(),
    }
    Ok(reply)
}
