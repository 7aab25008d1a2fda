//! Names the back ends that `lexgame-field` finds without `std`, and runs a kernel on each.

use lexgame_field::{Arithmetic, Backend, Prime32};

fn main() {
    for backend in Backend::available() {
        let field = Prime32::new(32003).expect("a prime").with_backend(backend);
        let ones = [field.one(); 100];
        assert_eq!(field.dot(&ones, &ones), field.natural(100));
    }
    println!("{:?}", Backend::available());
}
