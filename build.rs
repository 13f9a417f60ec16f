//! The specs are compiled into the binary, so a change to any of them must rebuild it.

fn main() {
    println!("cargo::rerun-if-changed=specs");
}
