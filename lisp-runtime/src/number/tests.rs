//! Seeded property tests of the tower.
