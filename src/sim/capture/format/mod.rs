//! From a file to a stream of samples, whatever its format.

mod text;
