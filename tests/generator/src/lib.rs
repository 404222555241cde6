//! Support for the tests of the generator.
