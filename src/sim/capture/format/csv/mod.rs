//! CSV with a time column and a column for each channel, from an analyser or a spreadsheet.

mod cells;
mod header;
mod times;
