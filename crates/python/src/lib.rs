//! The module `lexgame._native`. It moves plain values, and `python/lexgame` gives them Python's habits.

#![forbid(unsafe_code)]

mod array;
mod boolean;
mod bytes;
mod codes;
mod doubts;
mod fan;
mod ideal;
mod jobs;
mod pictures;
mod polynomial;
mod sharing;
mod space;
mod system;
mod terms;
mod transfer;

#[pyo3::pymodule(gil_used = true)]
mod _native {
    use pyo3::exceptions::PyImportError;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        array::Array,
        boolean::{Anf, Function},
        bytes::{Bch, Shards},
        codes::{Code, Coder, Decoder},
        doubts::{check_entries, check_points},
        fan::Fan,
        ideal::Ideal,
        pictures::{BarCode, draw_points},
        polynomial::Polynomial,
        sharing::{deal_bytes, deal_number, recover_bytes, recover_number},
        space::{Field, Space},
        system::System,
        transfer::Transfer,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn check_build(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        const ADVICE: &str =
            "this build of lexgame could not be interrupted: build it with pip or maturin";

        if cfg!(panic = "unwind") { Ok(()) } else { Err(PyImportError::new_err(ADVICE)) }
    }
}
