//! The functions of `include/dualheap.h`.
#![allow(unsafe_code)]

use std::ffi::{c_int, c_void};
use std::path::Path;

use super::room::Room;
use crate::form::Form;

type Less = unsafe extern "C" fn(*mut c_void, u32, u32) -> c_int;
type Select = unsafe extern "C-unwind" fn(*mut u32, usize, usize, Less, *mut c_void);
type SelectNumbers = unsafe extern "C-unwind" fn(*mut c_void, usize, usize);

/// Private to the server, whose process is given over to whatever this code does.
pub(super) struct Library {
    select: Option<Select>,
    on_numbers: Vec<(Form, SelectNumbers)>,
    _loaded: libloading::Library,
}

impl Library {
    pub fn load(path: &Path) -> Result<Self, String> {
        // SAFETY: it runs the library's initialisers, which the user has chosen to trust.
        let library =
            unsafe { libloading::Library::new(path) }.map_err(|error| error.to_string())?;
        // SAFETY: the header gives the function this type, and `_loaded` keeps it in memory.
        let select = unsafe { library.get::<Select>(b"dualheap_select") }.map(|symbol| *symbol);
        let on_numbers = Vec::from_iter(Form::ALL[1..].iter().filter_map(|&form| {
            let name = format!("dualheap_select_{form}");
            // SAFETY: likewise. Pointers to all types of number are passed alike.
            let symbol = unsafe { library.get::<SelectNumbers>(name.as_bytes()) };
            Some((form, *symbol.ok()?))
        }));
        match select {
            Err(error) if on_numbers.is_empty() => Err(error.to_string()),
            _ => Ok(Self {
                select: select.ok(),
                on_numbers,
                _loaded: library,
            }),
        }
    }

    pub fn forms(&self) -> impl Iterator<Item = Form> {
        let on_numbers = self.on_numbers.iter().map(|&(form, _)| form);
        itertools::chain(self.select.map(|_| Form::Compare), on_numbers)
    }

    /// Selects `index` among `items`, which lie in the room. A C++ exception unwinds through this call.
    pub fn select<F: Fn(u32, u32) -> bool + Sync>(
        &self,
        items: &mut [u32],
        index: usize,
        less: &F,
    ) {
        unsafe extern "C" fn call<F: Fn(u32, u32) -> bool>(
            context: *mut c_void,
            a: u32,
            b: u32,
        ) -> c_int {
            // SAFETY: the routine hands back the context that it got, and `F` is `Sync`.
            let less = unsafe { &*context.cast::<F>() };
            less(a, b).into()
        }
        let select = self
            .select
            .expect("only a form that was offered is asked for");
        let context = std::ptr::from_ref(less).cast_mut().cast();
        // SAFETY: these are the arguments that the header describes, and both outlive the call.
        unsafe { select(items.as_mut_ptr(), items.len(), index, call::<F>, context) }
    }

    pub fn select_numbers(&self, form: Form, room: &mut Room, index: usize) {
        let offered = self.on_numbers.iter().find(|(offered, _)| *offered == form);
        let (_, select) = offered.expect("only a form that was offered is asked for");
        let n = room.bytes().len() / form.width();
        // SAFETY: the room holds `n` numbers of the form, aligned, and outlives the call.
        unsafe { select(room.items().as_mut_ptr().cast(), n, index) }
    }
}
