//! The program, as its users run it.

mod bench;
mod evidence;
mod first_order;
mod includes;
mod limits;
mod options;
mod prove;
mod provers;
mod sandbox;
