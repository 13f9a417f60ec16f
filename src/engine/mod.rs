//! The engines. Each runs the same checked text of a claim, by its own means.

mod certificates;
mod finding;
mod space;
mod value;

pub use certificates::Certificates;
pub use finding::{Deadline, Finding, Shard, Stop, Witness};
pub use space::Space;
pub use value::{Point, Value};
