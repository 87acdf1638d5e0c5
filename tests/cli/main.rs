//! The program, as its users run it.

mod bench;
mod evidence;
mod first_order;
mod includes;
mod limits;
mod processes;
mod prove;
mod provers;
mod sandbox;
